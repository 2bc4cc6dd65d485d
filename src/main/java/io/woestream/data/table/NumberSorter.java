package io.woestream.data.table;

import java.util.Arrays;

/**
 * Sorts large columns of numbers with a radix sort, which on millions of rows is several times faster than {@code
 * Arrays.sort}. It is written here because fastutil, which has one, is too large a dependency for one method.
 */
public final class NumberSorter {
    private static final int BITS = 11;
    private static final int PASSES = 6;
    private static final int MASK = (1 << BITS) - 1;
    private static final int MIN_RADIX_LENGTH = 1 << 14;

    private NumberSorter() {}

    /** Sorts the first {@code length} values in place. */
    public static void sort(double[] values, int length) {
        if (length < MIN_RADIX_LENGTH) {
            Arrays.sort(values, 0, length);
            return;
        }
        double[] from = values;
        double[] to = new double[length];
        int[][] counts = new int[PASSES][MASK + 2];
        for (int i = 0; i < length; i++) {
            for (int pass = 0; pass < PASSES; pass++) {
                counts[pass][digit(values[i], pass * BITS) + 1]++;
            }
        }
        for (int shift = 0; shift < Long.SIZE; shift += BITS) {
            int[] starts = counts[shift / BITS];
            if (starts[digit(from[0], shift) + 1] == length) {
                continue;
            }
            Arrays.parallelPrefix(starts, Integer::sum);
            for (int i = 0; i < length; i++) {
                to[starts[digit(from[i], shift)]++] = from[i];
            }
            double[] sorted = to;
            to = from;
            from = sorted;
        }
        System.arraycopy(from, 0, values, 0, length);
    }

    /** Sorts by the upper 32 bits, as signed numbers. Keys that tie keep their order. */
    public static void sortByUpperHalf(long[] keys) {
        long[] from = keys;
        long[] to = new long[keys.length];
        for (int shift = Integer.SIZE; shift < Long.SIZE; shift += BITS) {
            int[] starts = new int[MASK + 2];
            for (long key : from) {
                starts[digit(key, shift) + 1]++;
            }
            for (int digit = 0; digit <= MASK; digit++) {
                starts[digit + 1] += starts[digit];
            }
            for (long key : from) {
                to[starts[digit(key, shift)]++] = key;
            }
            long[] sorted = to;
            to = from;
            from = sorted;
        }
        System.arraycopy(from, 0, keys, 0, keys.length);
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & MASK;
    }

    /** A digit of the bit pattern, flipped so that unsigned order is numeric order. */
    private static int digit(double value, int shift) {
        long bits = Double.doubleToRawLongBits(value);
        return (int) ((bits ^ ((bits >> 63) | Long.MIN_VALUE)) >>> shift) & MASK;
    }
}
