package io.woestream.features;

import io.woestream.data.Field;
import io.woestream.data.Names;
import io.woestream.data.Node;
import io.woestream.data.Type;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/** Operations over several columns of one row. Statistics skip nulls; arithmetic passes them on. */
final class AcrossColumns {
    private static final Map<String, ToDoubleFunction<double[]>> STATISTICS = new LinkedHashMap<>();
    private static final Map<String, ToDoubleFunction<double[]>> OPERATIONS = new LinkedHashMap<>();

    static {
        for (Statistic statistic : EnumSet.range(Statistic.SUM, Statistic.RANGE)) {
            STATISTICS.put(Names.of(statistic), values -> skippingNulls(statistic, values));
        }
        OPERATIONS.putAll(STATISTICS);
        OPERATIONS.put("minus", leftToRight((a, b) -> a - b));
        OPERATIONS.put("mul", leftToRight((a, b) -> a * b));
        OPERATIONS.put("div", leftToRight((a, b) -> a / b));
        OPERATIONS.put("abs_diff", leftToRight((a, b) -> Math.abs(a - b)));
        OPERATIONS.put("count_null", counting(Double::isNaN));
        OPERATIONS.put("count_zero", counting(value -> value == 0));
        OPERATIONS.put("count_nonzero", counting(value -> Math.abs(value) > 0));
    }

    private AcrossColumns() {}

    static void math(Definition feature) {
        for (Node group : feature.options().items("groups")) {
            if (!(group instanceof Node.Items)) {
                throw group.error("groups is a list of lists of columns, as in [[A, B]]");
            }
            List<Field> columns = feature.numbers(group.items());
            for (Node operation : feature.options().items("operations")) {
                String name = String.join("_", group.texts()) + "_" + operation.text();
                declare(feature, name, columns, operation.choice("operation", OPERATIONS));
            }
        }
    }

    static void rowStatistics(Definition feature) {
        feature.options().get("column_groups").entries().forEach((name, group) -> {
            List<Field> columns = feature.numbers(group.items());
            for (Node func : feature.options().items("func")) {
                declare(feature, name + "__" + func.text(), columns, func.choice("func", STATISTICS));
            }
        });
    }

    private static void declare(
            Definition feature, String name, List<Field> columns, ToDoubleFunction<double[]> operation) {
        int[] slots = columns.stream().mapToInt(Field::slot).toArray();
        feature.formula(name, Type.NUMBER, columns, row -> {
            double[] values = new double[slots.length];
            Arrays.setAll(values, i -> row.numbers[slots[i]]);
            return operation.applyAsDouble(values);
        });
    }

    private static double skippingNulls(Statistic statistic, double[] values) {
        // Sorting puts NaN last.
        Arrays.sort(values);
        int count = values.length;
        while (count > 0 && Double.isNaN(values[count - 1])) {
            count--;
        }
        return statistic.of(values, count);
    }

    private static ToDoubleFunction<double[]> leftToRight(DoubleBinaryOperator operator) {
        return values -> Arrays.stream(values).reduce(operator).orElseThrow();
    }

    private static ToDoubleFunction<double[]> counting(DoublePredicate test) {
        return values -> (double) Arrays.stream(values).filter(test).count();
    }
}
