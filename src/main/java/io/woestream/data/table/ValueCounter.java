package io.woestream.data.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Counts the goods and bads of each distinct value in a hash table. Most columns of a large file repeat their values, and
 * then this is several times faster than sorting the rows.
 */
final class ValueCounter {
    /** A table for more values than this is too large for the processor's cache, and no faster than sorting. */
    private static final int MOST_VALUES = 1 << 18;

    private static final int LEAST_ROWS_PER_VALUE = 8;

    /** Values whose hashes collide this much are sorted instead. */
    private static final int LONGEST_SEARCH = 200;

    /** Pairs of a value's bits and its counts, the bads in the upper half. Counts of 0 mark a free slot. */
    private long[] table = new long[2048];

    private int distinct;

    private ValueCounter() {}

    /** Each row counts once. Empty if the values are too many. */
    static Optional<NumberColumn> count(double[] column, int rows, BitSet bad) {
        ValueCounter counter = new ValueCounter();
        int most = Math.min(MOST_VALUES, rows / LEAST_ROWS_PER_VALUE);
        long[] badBits = Arrays.copyOf(bad.toLongArray(), rows / Long.SIZE + 1);
        for (int row = 0; row < rows; row++) {
            long isBad = (badBits[row / Long.SIZE] >>> row) & 1;
            if (!counter.add(Double.doubleToLongBits(column[row]), 1L << (isBad * Integer.SIZE))
                    || counter.distinct > most) {
                return Optional.empty();
            }
        }
        // Sorting takes -0.0 and 0.0 for one value, though their bits differ.
        return counter.countsOf(-0.0) == 0 ? Optional.of(counter.toColumn()) : Optional.empty();
    }

    private boolean add(long bits, long counts) {
        int slot = slotOf(bits);
        if (slot < 0) {
            return false;
        }
        boolean isNew = table[slot + 1] == 0;
        table[slot] = bits;
        table[slot + 1] += counts;
        return !isNew || 4 * ++distinct <= table.length || grow();
    }

    private boolean grow() {
        long[] old = table;
        table = new long[2 * old.length];
        distinct = 0;
        for (int slot = 0; slot < old.length; slot += 2) {
            if (old[slot + 1] != 0 && !add(old[slot], old[slot + 1])) {
                return false;
            }
        }
        return true;
    }

    /** The slot that has the value or is free for it, or -1. */
    private int slotOf(long bits) {
        int mask = table.length - 2;
        int slot = (int) (((bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L) >>> 40) & mask;
        for (int tries = 0; table[slot] != bits && table[slot + 1] != 0; tries++) {
            if (tries == LONGEST_SEARCH) {
                return -1;
            }
            slot = (slot + 2) & mask;
        }
        return slot;
    }

    private long countsOf(double value) {
        int slot = slotOf(Double.doubleToLongBits(value));
        return slot < 0 ? 0 : table[slot + 1];
    }

    private NumberColumn toColumn() {
        long ofMissing = countsOf(Double.NaN);
        GoodBadCounter missing = new GoodBadCounter();
        missing.add((int) ofMissing, (int) (ofMissing >>> Integer.SIZE));
        double[] values = new double[distinct - (ofMissing == 0 ? 0 : 1)];
        for (int slot = 0, found = 0; slot < table.length; slot += 2) {
            if (table[slot + 1] != 0 && !Double.isNaN(Double.longBitsToDouble(table[slot]))) {
                values[found++] = Double.longBitsToDouble(table[slot]);
            }
        }
        NumberSorter.sort(values, values.length);
        double[] good = new double[values.length];
        double[] bad = new double[values.length];
        for (int i = 0; i < values.length; i++) {
            long counts = countsOf(values[i]);
            good[i] = (int) counts;
            bad[i] = (int) (counts >>> Integer.SIZE);
        }
        return new NumberColumn(new ValueDistribution(values, good, bad), missing);
    }
}
