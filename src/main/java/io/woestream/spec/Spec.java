package io.woestream.spec;

import io.woestream.data.Formats;
import io.woestream.data.InputException;
import io.woestream.data.Inputs;
import io.woestream.data.Names;
import io.woestream.data.Node;
import io.woestream.data.Nodes;
import io.woestream.data.Options;
import io.woestream.data.Outcome;
import io.woestream.data.TimeFormat;
import io.woestream.data.Times;
import io.woestream.data.Tree;
import io.woestream.data.Type;
import io.woestream.drift.DriftRule;
import io.woestream.features.FeaturePlan;
import io.woestream.features.FeatureTypes;
import io.woestream.features.Setting;
import io.woestream.scorecard.Scaling;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What an analyst asks for. Column names stay nodes, so that errors about them can point at their line. */
public record Spec(
        Node document,
        String name,
        Optional<Node> id,
        Optional<Node> time,
        TimeFormat timeFormat,
        Optional<Node> target,
        Optional<Outcome> outcome,
        Optional<Node> weight,
        Map<String, Node> types,
        Set<String> missing,
        List<Node> keep,
        long horizon,
        List<Node> features,
        Optional<Node> predictors,
        List<Node> exclude,
        Binning binning,
        Selection selection,
        Scaling scaling,
        DriftRule drift) {

    public static final int FORMAT = 1;

    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,79}");

    public static Spec from(Node document) {
        Options options = new Options(document);
        Formats.check("spec", options.integer("format", FORMAT, 0, Integer.MAX_VALUE), FORMAT);
        // Asking for every key first lets a misspelt one be reported as that, and not as a missing one.
        List.of(
                        "name",
                        "id",
                        "time",
                        "target",
                        "weight",
                        "types",
                        "missing",
                        "keep",
                        "history",
                        "features",
                        "predictors",
                        "exclude",
                        "binning",
                        "selection",
                        "scorecard",
                        "drift")
                .forEach(options::find);
        options.rejectOthers("key");
        if (!isValidName(options.get("name").text())) {
            throw options.get("name")
                    .error("the name becomes part of topic names, so use up to 80 letters, digits, '.', '_' and '-'");
        }
        Map<String, Node> types = options.find("types").map(Node::entries).orElse(Map.of());
        types.values().forEach(type -> type.choice("type", Type.class));
        return new Spec(
                document,
                options.get("name").text(),
                options.find("id"),
                options.find("time").map(time -> time instanceof Node.Scalar ? time : time.get("column")),
                options.find("time")
                        .filter(Node.Entries.class::isInstance)
                        .map(Spec::timeFormat)
                        .orElse(TimeFormat.DEFAULT),
                options.find("target").map(Spec::targetColumn),
                options.find("target")
                        .map(target -> new Outcome(
                                target.get("column").text(), target.get("bad").category())),
                options.find("weight"),
                types,
                options.optionalItems("missing").stream().map(Node::category).collect(Collectors.toUnmodifiableSet()),
                options.optionalItems("keep"),
                horizon(options),
                options.optionalItems("features"),
                options.find("predictors"),
                options.optionalItems("exclude"),
                Binning.from(options.find("binning")),
                Selection.from(options.find("selection")),
                Scaling.from(Options.of(options.find("scorecard"))),
                DriftRule.from(Options.of(options.find("drift"))));
    }

    /** All defaults, for training without a spec file. */
    public static Spec defaults(String name, String target, String bad) {
        return from(Nodes.of(Tree.of("name", name, "target", Tree.of("column", target, "bad", bad)), "--target"));
    }

    public static boolean isValidName(String name) {
        return NAME.matcher(name).matches();
    }

    /** Columns with a role of their own, or excluded: no default takes them in. */
    public Set<String> reserved() {
        return Stream.concat(Stream.of(id, time, target, weight).flatMap(Optional::stream), exclude.stream())
                .map(Node::text)
                .collect(Collectors.toSet());
    }

    /** Type-checks the features against these inputs. */
    public FeaturePlan plan(Inputs inputs, Set<String> fileColumns) {
        return FeatureTypes.compile(
                features, new Setting(inputs, id.map(Node::text), outcome, horizon, reserved(), fileColumns));
    }

    private static Node targetColumn(Node target) {
        if (target instanceof Node.Scalar) {
            throw target.error("say which value is bad too: target: {column: " + target.text() + ", bad: 1}");
        }
        Options options = new Options(target);
        Node column = options.get("column");
        options.get("bad");
        options.rejectOthers("target key");
        return column;
    }

    private static TimeFormat timeFormat(Node time) {
        Options options = new Options(time);
        options.get("column");
        String format = options.find("format").map(Node::text).orElse(TimeFormat.AUTO);
        String zone = options.find("zone").map(Node::text).orElse("UTC");
        options.rejectOthers("time key");
        try {
            return new TimeFormat(format, ZoneId.of(zone));
        } catch (DateTimeException e) {
            throw options.get("zone")
                    .error(Names.quote(zone) + " is not a time zone; write one such as Europe/Prague or +02:00");
        } catch (InputException e) {
            throw e.at(options.get("format").place());
        }
    }

    private static long horizon(Options spec) {
        Options history = Options.of(spec.find("history"));
        long horizon = history.duration("horizon", Times.FOREVER);
        history.rejectOthers("history key");
        if (horizon != Times.FOREVER && spec.find("time").isEmpty()) {
            throw history.error("a horizon needs the spec's `time`");
        }
        return horizon;
    }
}
