package io.woestream.data.table;

import io.woestream.data.Field;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A number column's distinct values and its missing rows, each with the weight of goods and bads. Both binning and the
 * drift baseline start from it.
 */
public record NumberColumn(ValueDistribution values, GoodBadCounter missing) {
    public static NumberColumn of(TrainingSample sample, Field field) {
        return of(sample.table().numbers(field), sample.size(), sample.bad(), sample.weights());
    }

    /** Rows of no weight are left out. The weights are null where every row counts once. */
    public static NumberColumn of(double[] column, int rows, BitSet bad, double @Nullable [] weights) {
        Optional<NumberColumn> counted = weights == null ? ValueCounter.count(column, rows, bad) : Optional.empty();
        return counted.orElseGet(() -> bySorting(column, rows, bad, weights));
    }

    static NumberColumn bySorting(double[] column, int rows, BitSet bad, double @Nullable [] weights) {
        GoodBadCounter missing = new GoodBadCounter();
        double[] goodValues = new double[rows - bad.cardinality()];
        double[] badValues = new double[bad.cardinality()];
        int goodCount = 0;
        int badCount = 0;
        for (int row = 0; row < rows; row++) {
            double weight = weights == null ? 1 : weights[row];
            if (Double.isNaN(column[row]) || weight == 0) {
                missing.add(bad.get(row) ? 0 : weight, bad.get(row) ? weight : 0);
            } else if (bad.get(row)) {
                badValues[badCount++] = column[row];
            } else {
                goodValues[goodCount++] = column[row];
            }
        }
        NumberSorter.sort(goodValues, goodCount);
        NumberSorter.sort(badValues, badCount);
        ValueDistribution values = ValueDistribution.merge(goodValues, goodCount, badValues, badCount);
        if (weights != null) {
            values.sumInto(values.good(), column, row -> bad.get(row) ? 0 : weights[row], rows);
            values.sumInto(values.bad(), column, row -> bad.get(row) ? weights[row] : 0, rows);
        }
        return new NumberColumn(values, missing);
    }
}
