package io.woestream.data;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Training rows with their outcomes and weights.
 *
 * @param bad which rows are bad; with no target, none is
 * @param weights null where every row counts once
 */
public record Sample(Table table, BitSet bad, double @Nullable [] weights) {
    public int size() {
        return table.size();
    }

    public double weight(int row) {
        return weights == null ? 1 : weights[row];
    }
}
