package io.woestream.scorecard;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Sums over all rows, in parallel, yet in a fixed order, so that any number of threads gives the same bits. */
final class Blocks {
    /** Few enough rows that a block's columns stay in the processor's cache. */
    static final int ROWS = 512;

    private static final int MOST_SLICES = 64;

    /** Adds the terms of up to {@link #ROWS} rows to the totals. */
    interface Adder {
        void add(int from, int count, double[] totals);
    }

    private Blocks() {}

    static double[] sum(int rows, int width, Supplier<Adder> adders) {
        int slices = Math.max(1, Math.min(MOST_SLICES, Math.min(rows / (8 * ROWS), (1 << 22) / width)));
        List<double[]> parts = IntStream.range(0, slices)
                .parallel()
                .mapToObj(slice -> {
                    Adder adder = adders.get();
                    double[] totals = new double[width];
                    int end = (int) ((long) rows * (slice + 1) / slices);
                    for (int from = (int) ((long) rows * slice / slices); from < end; from += ROWS) {
                        adder.add(from, Math.min(ROWS, end - from), totals);
                    }
                    return totals;
                })
                .toList();
        double[] totals = new double[width];
        parts.forEach(part -> Arrays.setAll(totals, i -> totals[i] + part[i]));
        return totals;
    }

    /** Adds each pair of columns' weighted product to the lower triangle of a square matrix, stored by rows. */
    static void addProducts(double[][] columns, double[] weights, int count, double[] scratch, double[] totals) {
        for (int a = 0; a < columns.length; a++) {
            for (int i = 0; i < count; i++) {
                scratch[i] = columns[a][i] * weights[i];
            }
            for (int b = 0; b <= a; b++) {
                totals[a * columns.length + b] += dot(scratch, columns[b], count);
            }
        }
    }

    /** Four running sums, since one would make each addition wait for the last. */
    static double dot(double[] left, double[] right, int count) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            a += left[i] * right[i];
            b += left[i + 1] * right[i + 1];
            c += left[i + 2] * right[i + 2];
            d += left[i + 3] * right[i + 3];
        }
        for (; i < count; i++) {
            a += left[i] * right[i];
        }
        return (a + b) + (c + d);
    }

    /** A column of ones, and room for each predictor's WOE. */
    static double[][] design(int predictors) {
        double[][] columns = new double[predictors + 1][ROWS];
        Arrays.fill(columns[0], 1);
        return columns;
    }

    static void fill(double[][] design, List<Encoded> predictors, int from, int count) {
        for (int p = 0; p < predictors.size(); p++) {
            predictors.get(p).decode(from, count, design[p + 1]);
        }
    }
}
