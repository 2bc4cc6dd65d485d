package io.woestream.train;

import io.woestream.data.DateOrder;
import io.woestream.data.Field;
import io.woestream.data.Inputs;
import io.woestream.data.Names;
import io.woestream.data.Node;
import io.woestream.data.TimeFormat;
import io.woestream.data.Type;
import io.woestream.features.FeaturePlan;
import io.woestream.model.Truth;
import io.woestream.spec.Spec;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spec checked against the data's columns, before anything is fitted.
 *
 * @param inputs the columns that the model keeps
 * @param toRead those, and the ones that only training reads
 */
record Layout(Inputs inputs, FeaturePlan plan, List<Field> predictors, Truth truth, Inputs toRead) {

    static Layout of(Spec spec, ColumnTypes types, Consumer<String> warnings) {
        TimeFormat timeFormat = types.timeFormat(warnings);
        // A first plan over every column shows which ones are used; the second is laid out over those alone.
        FeaturePlan draft = spec.plan(inputs(spec, types, List.copyOf(types.names()), timeFormat), types.names());
        List<Node> responses = new ArrayList<>(draft.responses());
        Stream.concat(Stream.of(spec.binning().fallback()), spec.binning().columns().values().stream())
                .forEach(rule -> rule.response().ifPresent(responses::add));
        List<String> predictors = predictors(spec, draft, responses);

        Set<String> needed = new HashSet<>(draft.used());
        needed.addAll(predictors);
        Stream.of(spec.id().stream(), spec.time().stream(), spec.keep().stream())
                .flatMap(names -> names)
                .forEach(name -> needed.add(find(draft, name.text(), name).name()));
        List<String> columns = types.names().stream().filter(needed::contains).toList();
        columns.forEach(name -> types.check(name, warnings));

        Inputs inputs = inputs(spec, types, columns, timeFormat);
        FeaturePlan plan = spec.plan(inputs, types.names());
        Truth truth = new Truth(spec, plan, true, true);
        responses.forEach(name -> truth.include(find(draft, name.text(), name).name(), Type.NUMBER));
        List<Field> fields =
                predictors.stream().map(name -> plan.field(name).orElseThrow()).toList();
        return new Layout(inputs, plan, fields, truth, truth.inputs(inputs, plan));
    }

    private static Inputs inputs(Spec spec, ColumnTypes types, List<String> columns, TimeFormat timeFormat) {
        return new Inputs(
                IntStream.range(0, columns.size())
                        .mapToObj(slot -> new Field(columns.get(slot), types.of(columns.get(slot)), slot))
                        .toList(),
                spec.missing(),
                spec.time().map(time -> columns.indexOf(time.text())).orElse(-1),
                timeFormat,
                DateOrder.UNKNOWN);
    }

    private static List<String> predictors(Spec spec, FeaturePlan plan, List<Node> responses) {
        spec.binning().entries().forEach((name, entry) -> find(plan, name, entry));
        Set<String> excluded = spec.exclude().stream()
                .map(name -> find(plan, name.text(), name).name())
                .collect(Collectors.toSet());
        if (spec.predictors().isEmpty()) {
            Set<String> unsuited = new HashSet<>(spec.reserved());
            unsuited.addAll(plan.unsuited());
            unsuited.addAll(plan.future());
            responses.forEach(name -> unsuited.add(name.text()));
            // Live dates always lie beyond the training ones, so a date predicts nothing as it stands.
            return plan.fields().stream()
                    .filter(field -> field.type() != Type.TIME)
                    .map(Field::name)
                    .filter(name -> !unsuited.contains(name))
                    .toList();
        }
        List<Node> named = spec.predictors().get().items();
        for (Node name : named) {
            if (plan.future().contains(find(plan, name.text(), name).name())) {
                throw name.error(name.text() + " depends on later events, so it cannot be a predictor");
            }
            if (spec.outcome()
                    .filter(outcome -> outcome.column().equals(name.text()))
                    .isPresent()) {
                throw name.error(name.text() + " is the target, so it cannot be a predictor");
            }
        }
        return named.stream()
                .map(Node::text)
                .distinct()
                .filter(name -> !excluded.contains(name))
                .toList();
    }

    private static Field find(FeaturePlan plan, String name, Node place) {
        return plan.field(name)
                .orElseThrow(() -> place.error(Names.unknown(
                        "column", name, plan.fields().stream().map(Field::name).toList())));
    }
}
