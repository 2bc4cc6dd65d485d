package io.woestream.data;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A number column summarised once, for both its bins and its drift baseline. */
public record NumberColumn(Distribution values, Tally missing) {
    public static NumberColumn of(Sample sample, Field field) {
        return of(sample.table().numbers(field), sample.size(), sample.bad(), sample.weights());
    }

    /** Rows of no weight are left out. The weights are null where every row counts once. */
    public static NumberColumn of(double[] column, int rows, BitSet bad, double @Nullable [] weights) {
        Tally missing = new Tally();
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
        Sorting.sort(goodValues, goodCount);
        Sorting.sort(badValues, badCount);
        Distribution values = Distribution.merge(goodValues, goodCount, badValues, badCount);
        if (weights != null) {
            values.sumInto(values.good(), column, row -> bad.get(row) ? 0 : weights[row], rows);
            values.sumInto(values.bad(), column, row -> bad.get(row) ? weights[row] : 0, rows);
        }
        return new NumberColumn(values, missing);
    }
}
