package io.woestream.features;

import io.woestream.data.Field;
import io.woestream.data.Names;
import io.woestream.data.Node;
import io.woestream.data.Row;
import io.woestream.data.Type;
import java.util.List;
import java.util.stream.Collectors;

/** The feature types whose outputs are booleans. */
final class Conditions {
    private enum Logic {
        AND,
        OR
    }

    private Conditions() {}

    static void isNull(Definition feature) {
        for (Node name : feature.subsetOr(field -> true)) {
            declare(feature, Condition.unary(feature.column(name), Condition.Operator.IS_NULL));
        }
    }

    static void comparison(Definition feature) {
        feature.requireSameLength("subset_a", "operators");
        List<Node> lefts = feature.options().items("subset_a");
        feature.options().find("subset_b");
        for (int i = 0; i < lefts.size(); i++) {
            Node symbol = feature.options().items("operators").get(i);
            Condition.Operator operator = Condition.Operator.read(symbol, true);
            Field left = feature.column(lefts.get(i));
            if (operator.isUnary()) {
                declare(feature, Condition.unary(left, operator));
            } else {
                feature.requireSameLength("subset_a", "subset_b");
                Field right = feature.column(feature.options().items("subset_b").get(i));
                declare(feature, Condition.between(left, operator, right, symbol));
            }
        }
    }

    static void condition(Definition feature) {
        for (Node entry : feature.options().items("conditions")) {
            declare(feature, Condition.read(feature, entry, true));
        }
    }

    static void rule(Definition feature) {
        Logic logic = feature.options().choice("rule_logic", Logic.AND);
        feature.requireSameLength("rules", "new_column_names");
        // Accepted so that gators pipelines port as they are; the conditions are never emitted.
        feature.options().bool("drop_conditions", true);
        for (Node rule : feature.options().items("rules")) {
            List<Condition> conditions = rule.items().stream()
                    .map(entry -> Condition.read(feature, entry, false))
                    .toList();
            if (conditions.isEmpty()) {
                throw rule.error("a rule must hold at least one condition");
            }
            declare(
                    feature,
                    new Condition(
                            conditions.stream()
                                    .map(Condition::name)
                                    .collect(Collectors.joining(" " + Names.of(logic) + " ")),
                            conditions.stream()
                                    .flatMap(condition -> condition.inputs().stream())
                                    .toList(),
                            row -> combine(conditions, logic == Logic.AND ? 0 : 1, row)));
        }
    }

    /** Three-valued logic: one decisive answer settles the rule, whatever else is null. */
    private static double combine(List<Condition> conditions, double decisive, Row row) {
        double result = 1 - decisive;
        for (Condition condition : conditions) {
            double answer = condition.test().applyAsDouble(row);
            if (answer == decisive) {
                return decisive;
            }
            result = Double.isNaN(answer) ? answer : result;
        }
        return result;
    }

    private static void declare(Definition feature, Condition condition) {
        feature.formula(condition.name(), Type.BOOLEAN, condition.inputs(), condition.test());
    }
}
