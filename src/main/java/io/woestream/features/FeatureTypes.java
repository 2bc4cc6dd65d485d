package io.woestream.features;

import io.woestream.data.Inputs;
import io.woestream.data.Node;
import io.woestream.data.Type;
import io.woestream.features.history.Source;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** The registry of feature types. To add one, write a class and list it here. */
public final class FeatureTypes {
    private static final Map<String, Consumer<Definition>> TYPES = new LinkedHashMap<>();

    static {
        TYPES.put("is_null", Conditions::isNull);
        TYPES.put("polynomial", Polynomial::define);
        TYPES.put("plane_rotation", PlaneRotation::define);
        TYPES.put("math", AcrossColumns::math);
        TYPES.put("ratio", Ratio::define);
        TYPES.put("comparison", Conditions::comparison);
        TYPES.put("condition", Conditions::condition);
        TYPES.put("distance", Distance::define);
        TYPES.put("scalar_math", ScalarMath::define);
        TYPES.put("rule", Conditions::rule);
        TYPES.put("row_statistics", AcrossColumns::rowStatistics);
        TYPES.put("time_parts", TimeParts::define);
        TYPES.put("group_statistics", GroupFeatures::statistics);
        TYPES.put("group_scaling", GroupFeatures::scaling);
        TYPES.put("discretize", Discretize::define);
        TYPES.put("uniformize", Uniformize::define);
        TYPES.put("group_lag", HistoryFeatures::lag);
        TYPES.put("group_window", HistoryFeatures::window);
        TYPES.put("group_gap", HistoryFeatures::gap);
        TYPES.put("label_rate", HistoryFeatures::labelRate);
    }

    private static final Set<String> WITH_HISTORY = Set.of("group_lag", "group_window", "group_gap", "label_rate");

    private FeatureTypes() {}

    public static Set<String> names() {
        return Collections.unmodifiableSet(TYPES.keySet());
    }

    /** Type-checks the features against the inputs and lays them out. */
    public static FeaturePlan compile(List<Node> features, Setting setting) {
        PlanBuilder plan = new PlanBuilder(setting);
        for (Node feature : features) {
            Definition definition = new Definition(feature, plan);
            definition.options().get("type").choice("feature type", TYPES).accept(definition);
            definition.finish();
        }
        return plan.build();
    }

    /** The columns that identify entities. They are read as text by default, so that long ids stay exact. */
    public static Set<String> entityColumns(List<Node> features) {
        return features.stream()
                .filter(feature -> feature.find("type")
                        .filter(type -> WITH_HISTORY.contains(type.text()))
                        .isPresent())
                .flatMap(feature -> feature.find("by").stream())
                .flatMap(by -> by.texts().stream())
                .collect(Collectors.toSet());
    }

    /** How history identifies an input column: by all that decides its values. */
    public static Source inputSource(String name, Type type, int slot, Inputs inputs) {
        return Source.of(PlanBuilder.definitionOfInput(name, type, inputs), type == Type.TEXT, slot);
    }
}
