package io.woestream.model;

import io.woestream.binning.BinMapFormat;
import io.woestream.data.DateOrder;
import io.woestream.data.Field;
import io.woestream.data.Formats;
import io.woestream.data.Hashes;
import io.woestream.data.InputException;
import io.woestream.data.Inputs;
import io.woestream.data.Limits;
import io.woestream.data.Names;
import io.woestream.data.Node;
import io.woestream.data.Nodes;
import io.woestream.data.Numbers;
import io.woestream.data.TimeFormat;
import io.woestream.data.Tree;
import io.woestream.data.Type;
import io.woestream.drift.Baseline;
import io.woestream.drift.Watch;
import io.woestream.features.FeaturePlan;
import io.woestream.scorecard.Estimate;
import io.woestream.scorecard.EvaluationFormat;
import io.woestream.spec.Spec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The model file: one JSON document, whose version is a hash of the rest of it. */
public final class ModelFormat {
    public static final int VERSION = 1;

    private ModelFormat() {}

    public static Model seal(Fit fit) {
        Map<String, @Nullable Object> tree =
                Tree.of("format", VERSION, "name", fit.spec().name(), "version", "");
        tree.put("provenance", fit.provenance().write());
        tree.put("spec", fit.spec().document());
        tree.put(
                "inputs",
                fit.inputs().fields().stream()
                        .map(field -> Tree.of("name", field.name(), "type", Names.of(field.type())))
                        .toList());
        tree.put("time_format", fit.inputs().timeFormat().format());
        tree.put("date_order", Names.of(fit.inputs().dateOrder()));
        tree.put("fitted", fit.fitted());
        tree.put("predictors", fit.predictors().stream().map(ModelFormat::write).toList());
        fit.scorecard()
                .ifPresent(card -> tree.put(
                        "scorecard", Tree.of("intercept", write(card.intercept()), "separable", card.separable())));
        tree.put(
                "baseline",
                fit.watch().columns().stream()
                        .map(column -> Tree.of(
                                "column",
                                column.name(),
                                "cells",
                                column.baseline().write()))
                        .toList());
        fit.training().ifPresent(result -> tree.put("training", EvaluationFormat.write(result)));
        tree.put("version", hash(Nodes.of(tree, "model")));
        return read(Json.pretty(Nodes.of(tree, "model")), "the trained model");
    }

    public static Model read(byte[] bytes, String source) {
        if (bytes.length > Limits.MODEL_BYTES) {
            throw new InputException(
                    source + " is larger than the limit of " + (Limits.MODEL_BYTES >> 20) + " MB for a model");
        }
        Node document = Json.parse(bytes, source);
        if (!(document instanceof Node.Entries)
                || document.find("format").isEmpty()
                || document.find("version").isEmpty()) {
            throw new InputException(source + " is not a woestream model; `woestream train` makes one");
        }
        try {
            Formats.check("model", document.get("format").integer(0, Integer.MAX_VALUE), VERSION);
        } catch (InputException e) {
            throw e.at(source);
        }
        // The content is read first, since what is wrong with it says more than a hash that does not match.
        Model model = new Model(document, document.get("version").text(), fit(document));
        if (!model.version().equals(hash(document))) {
            throw new InputException(source + " has changed since it was trained, so it is no longer version "
                    + model.version() + ". To adjust bins, use the custom algorithm in the spec and train again");
        }
        return model;
    }

    private static String hash(Node document) {
        Map<String, Node> content = new LinkedHashMap<>(document.entries());
        content.remove("version");
        return Hashes.brief(Json.compact(canonical("", new Node.Entries(content, ""), false)));
    }

    /**
     * A JSON tool may sort keys and respell numbers, and that is no change. In a spec, though, a number's spelling can be
     * part of a feature's name, and the order of column_groups is that of its outputs.
     */
    private static Object canonical(String key, Node node, boolean inSpec) {
        if (node instanceof Node.Scalar scalar) {
            double number = inSpec || scalar.quoted() ? Double.NaN : Numbers.parse(scalar.spelling());
            return Double.isFinite(number) ? (Object) number : scalar;
        }
        if (node instanceof Node.Items list) {
            return list.nodes().stream()
                    .map(item -> canonical("", item, inSpec))
                    .toList();
        }
        Map<String, Object> entries = key.equals("column_groups") ? new LinkedHashMap<>() : new TreeMap<>();
        node.entries()
                .forEach((name, value) -> entries.put(name, canonical(name, value, inSpec || name.equals("spec"))));
        return entries;
    }

    private static Fit fit(Node document) {
        Spec spec = Spec.from(document.get("spec"));
        Inputs inputs = inputs(document, spec);
        FeaturePlan plan = spec.plan(inputs, Set.of());
        List<Predictor> predictors = document.get("predictors").items().stream()
                .map(node -> predictor(node, plan))
                .toList();
        Optional<Scorecard> scorecard = document.find("scorecard")
                .map(card -> new Scorecard(
                        predictors,
                        estimate(card.get("intercept")),
                        card.get("separable").bool(),
                        spec.scaling()));
        List<Watch.Column> watched = new ArrayList<>();
        for (Node node : document.get("baseline").items()) {
            Field field = node.find("column").map(name -> field(name, plan)).orElse(null);
            watched.add(new Watch.Column(
                    field,
                    Baseline.read(
                            node.get("cells"), field != null && field.type().isCategorical())));
        }
        return new Fit(
                spec,
                inputs,
                plan,
                document.get("fitted").items(),
                predictors,
                scorecard,
                new Watch(watched),
                document.find("training").map(EvaluationFormat::read),
                Provenance.read(document.get("provenance")));
    }

    private static Inputs inputs(Node document, Spec spec) {
        List<Field> fields = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (Node input : document.get("inputs").items()) {
            String name = input.get("name").text();
            if (names.contains(name) || names.size() == Limits.COLUMNS) {
                throw input.error("the inputs repeat a name or are too many");
            }
            fields.add(new Field(name, input.get("type").choice("type", Type.class), names.size()));
            names.add(name);
        }
        return new Inputs(
                fields,
                spec.missing(),
                spec.time().map(time -> names.indexOf(time.text())).orElse(-1),
                new TimeFormat(
                        document.get("time_format").text(), spec.timeFormat().zone()),
                document.get("date_order").choice("date order", DateOrder.class));
    }

    static Field field(Node name, FeaturePlan plan) {
        return plan.field(name.text())
                .orElseThrow(() -> name.error("the model has no column " + Names.quote(name.text())));
    }

    private static Map<String, @Nullable Object> write(Predictor predictor) {
        Map<String, @Nullable Object> tree = Tree.of("column", predictor.name(), "selected", predictor.selected());
        tree.put("note", predictor.note().isEmpty() ? null : predictor.note());
        tree.putAll(write(predictor.estimate()));
        tree.putAll(BinMapFormat.write(predictor.map()));
        return tree;
    }

    private static Predictor predictor(Node node, FeaturePlan plan) {
        return new Predictor(
                BinMapFormat.read(node, field(node.get("column"), plan)),
                node.get("selected").bool(),
                estimate(node),
                node.find("note").map(Node::text).orElse(""));
    }

    private static Map<String, @Nullable Object> write(Estimate estimate) {
        return Tree.of(
                "coefficient",
                estimate.coefficient(),
                "standard_error",
                estimate.standardError(),
                "p_value",
                estimate.pValue());
    }

    private static Estimate estimate(Node node) {
        return new Estimate(
                node.get("coefficient").number(),
                node.find("standard_error").map(Node::number).orElse(Double.NaN));
    }
}
