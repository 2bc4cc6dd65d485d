package io.woestream.data.table;

import io.woestream.data.Field;
import io.woestream.util.ExactSum;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The weight of goods and bads in some rows. It is exact, so the rows' order cannot change it. */
public final class GoodBadCounter {
    private final ExactSum good = new ExactSum();
    private final ExactSum bad = new ExactSum();

    /** Rows of weight 1 that are not in the sums. Counting them is much quicker than adding each. */
    private int goodRows;

    private int badRows;

    public void add(TrainingSample sample, int row) {
        if (sample.weights() == null) {
            int isBad = sample.bad().get(row) ? 1 : 0;
            badRows += isBad;
            goodRows += 1 - isBad;
        } else {
            (sample.bad().get(row) ? bad : good).add(sample.weight(row));
        }
    }

    public void add(double goodWeight, double badWeight) {
        good.add(goodWeight);
        bad.add(badWeight);
    }

    public double good() {
        return with(good, goodRows);
    }

    public double bad() {
        return with(bad, badRows);
    }

    public double total() {
        return good() + bad();
    }

    /** Each category of a column with its weights, in text order, leaving out rows of no weight. */
    public static NavigableMap<String, GoodBadCounter> byCategory(
            TrainingSample sample, Field field, GoodBadCounter missing) {
        Map<String, Integer> indexes = new HashMap<>();
        List<GoodBadCounter> counters = new ArrayList<>(List.of(missing));
        IntUnaryOperator indexOfRow = sample.table()
                .mapCategories(
                        field,
                        category -> category == null
                                ? 0
                                : indexes.computeIfAbsent(category, key -> {
                                    counters.add(new GoodBadCounter());
                                    return counters.size() - 1;
                                }));
        for (int row = 0; row < sample.size(); row++) {
            if (sample.weight(row) > 0) {
                counters.get(indexOfRow.applyAsInt(row)).add(sample, row);
            }
        }
        NavigableMap<String, GoodBadCounter> byName = new TreeMap<>();
        indexes.forEach((category, index) -> byName.put(category, counters.get(index)));
        return byName;
    }

    private static double with(ExactSum sum, int rows) {
        if (rows == 0) {
            return sum.value();
        }
        ExactSum all = new ExactSum();
        all.add(sum);
        all.add(rows);
        return all.value();
    }
}
