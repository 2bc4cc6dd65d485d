package io.woestream.features;

import io.woestream.data.Field;
import io.woestream.data.Limits;
import io.woestream.data.Names;
import io.woestream.data.Node;
import io.woestream.data.Options;
import io.woestream.data.Outcome;
import io.woestream.data.Type;
import io.woestream.features.history.EntityPlan;
import io.woestream.features.history.Query;
import io.woestream.features.history.Source;
import io.woestream.features.history.WindowFunction;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The feature types that look at an entity's other events. */
final class HistoryFeatures {
    private final Definition feature;
    private final Options options;
    private final PlanBuilder plan;
    private final PlanBuilder.EntityDraft entity;
    private final String suffix;

    private HistoryFeatures(Definition feature) {
        this.feature = feature;
        options = feature.options();
        plan = feature.plan();
        List<Node> by = options.items("by");
        entity = plan.entity(by.stream()
                .map(name -> storable(feature.key(name), name))
                .distinct()
                .toList());
        suffix = "_" + by.stream().map(Node::text).collect(Collectors.joining("_"));
    }

    static void lag(Definition feature) {
        new HistoryFeatures(feature).declareLags();
    }

    static void window(Definition feature) {
        new HistoryFeatures(feature).declareWindows();
    }

    static void gap(Definition feature) {
        new HistoryFeatures(feature).declareGap();
    }

    static void labelRate(Definition feature) {
        new HistoryFeatures(feature).declareLabelRates();
    }

    private void declareLags() {
        List<Node> lags = options.optionalItems("lags");
        List<Node> leads = options.optionalItems("leads");
        if (lags.isEmpty() && leads.isEmpty()) {
            options.items("lags");
        }
        for (Node name : options.items("subset")) {
            Field column = storable(feature.column(name), name);
            for (Node lag : lags) {
                int steps = lag.integer(1, Limits.LAG);
                Field output = output(column.name() + "_lag" + steps, column.type());
                entity.queries.add(new Query.Lag(keep(column), steps, plan.setting.horizon(), output));
            }
            for (Node lead : leads) {
                int steps = lead.integer(1, Limits.LAG);
                Field output = output(column.name() + "_lead" + steps, column.type());
                plan.future.add(output.name());
                plan.leads.add(new Lead(entity.build(), column, steps, output));
            }
        }
    }

    private void declareWindows() {
        requireTime();
        long delay = options.duration("delay", 0);
        List<WindowFunction> functions = options.choices("func", WindowFunction.class);
        boolean numeric = functions.stream().anyMatch(WindowFunction::needsNumbers);
        for (Node name : options.items("subset")) {
            Field column = storable(numeric ? feature.number(name) : feature.column(name), name);
            for (Node window : options.items("windows")) {
                List<Field> outputs = functions.stream()
                        .map(function ->
                                output(column.name() + "_" + Names.of(function) + "_" + window.text(), Type.NUMBER))
                        .toList();
                entity.queries.add(new Query.Window(keep(column), length(window), delay, functions, outputs));
            }
        }
    }

    private void declareGap() {
        requireTime();
        entity.queries.add(new Query.Gap(plan.setting.horizon(), output("gap", Type.NUMBER)));
    }

    /** A rate is the mean of a column of outcomes, 1 for bad and 0 until a label says otherwise. */
    private void declareLabelRates() {
        requireTime();
        Outcome outcome =
                plan.setting.outcome().orElseThrow(() -> options.error("label_rate needs the spec's `target`"));
        Field id = plan.setting
                .id()
                .map(plan.fields::get)
                .orElseThrow(() ->
                        options.error("label_rate needs the spec's `id`, by which a label names its transaction"));
        long delay = options.get("delay").duration();
        if (delay == 0) {
            throw options.get("delay")
                    .error(
                            "a delay of zero would leak the row's own outcome; give the time that labels take, such as 7d");
        }
        long column = Source.of("outcome " + outcome.column() + " bad " + outcome.bad(), false, 0)
                .column();
        keep(id);
        long shortest = Math.min(
                delay, entity.labelling.map(EntityPlan.Labelling::delay).orElse(delay));
        entity.labelling = Optional.of(new EntityPlan.Labelling(plan.source(id), column, shortest));
        for (Node window : options.items("windows")) {
            Field output = output("bad_rate_" + window.text(), Type.NUMBER);
            entity.queries.add(
                    new Query.Window(column, length(window), delay, List.of(WindowFunction.MEAN), List.of(output)));
        }
    }

    private Field output(String stem, Type type) {
        Field output = feature.output(stem + suffix, type, List.of());
        ZoneId zone = plan.setting.inputs().timeFormat().zone();
        options.find("fill_value")
                .ifPresent(fill -> plan.late.add(new Step.Fill(
                        output,
                        output.isText() ? Double.NaN : Condition.constant(output, fill, zone),
                        fill.category())));
        return output;
    }

    private long keep(Field column) {
        Source source = plan.source(column);
        entity.sources.add(source);
        return source.column();
    }

    private Field storable(Field field, Node place) {
        if (!plan.definitions.containsKey(field)) {
            throw place.error(
                    field.name() + " comes from a fitted or history feature, so history cannot keep it: its stored"
                            + " values would go stale when the model changes. Use an input column or a one-row feature of inputs");
        }
        return field;
    }

    private void requireTime() {
        if (plan.setting.inputs().timeSlot() < 0) {
            throw options.error(options.get("type").text() + " needs the spec's `time`");
        }
    }

    private static long length(Node window) {
        if (window.duration() == 0) {
            throw window.error("a window must be longer than zero");
        }
        return window.duration();
    }
}
