package io.woestream.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Sums over all rows in parallel, with the same result on any number of threads. The rows are divided into slices by
 * the size of the problem alone. Each slice is summed in blocks, and the slices' totals are added in order.
 */
final class BlockSums {
    /** Few enough rows that a block's columns stay in the processor's cache. */
    static final int ROWS = 512;

    private static final int MAX_SLICES = 64;

    /** Adds the terms of up to {@link #ROWS} rows to the totals. */
    interface Adder {
        void add(int from, int count, double[] totals);
    }

    private BlockSums() {}

    /** Returns {@code width} totals. Each slice gets its own adder, so an adder may keep working arrays. */
    static double[] sum(int rows, int width, Supplier<Adder> adders) {
        int slices = Math.max(1, Math.min(MAX_SLICES, Math.min(rows / (8 * ROWS), (1 << 22) / width)));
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
            double[] column = columns[a];
            for (int i = 0; i < count; i++) {
                scratch[i] = column[i] * weights[i];
            }
            int b = 0;
            for (; b + 7 <= a; b += 8) {
                addEightDots(scratch, columns, b, count, totals, a * columns.length + b);
            }
            for (; b + 3 <= a; b += 4) {
                addFourDots(scratch, columns, b, count, totals, a * columns.length + b);
            }
            for (; b <= a; b++) {
                totals[a * columns.length + b] += dot(scratch, columns[b], count);
            }
        }
    }

    /** The same sums as {@link #addFourDots} twice. With eight in hand, the processor need not wait for an addition. */
    private static void addEightDots(double[] left, double[][] columns, int first, int count, double[] totals, int at) {
        double[] column0 = columns[first];
        double[] column1 = columns[first + 1];
        double[] column2 = columns[first + 2];
        double[] column3 = columns[first + 3];
        double[] column4 = columns[first + 4];
        double[] column5 = columns[first + 5];
        double[] column6 = columns[first + 6];
        double[] column7 = columns[first + 7];
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double sum4 = 0;
        double sum5 = 0;
        double sum6 = 0;
        double sum7 = 0;
        for (int i = 0; i < count; i++) {
            sum0 += left[i] * column0[i];
            sum1 += left[i] * column1[i];
            sum2 += left[i] * column2[i];
            sum3 += left[i] * column3[i];
            sum4 += left[i] * column4[i];
            sum5 += left[i] * column5[i];
            sum6 += left[i] * column6[i];
            sum7 += left[i] * column7[i];
        }
        totals[at] += sum0;
        totals[at + 1] += sum1;
        totals[at + 2] += sum2;
        totals[at + 3] += sum3;
        totals[at + 4] += sum4;
        totals[at + 5] += sum5;
        totals[at + 6] += sum6;
        totals[at + 7] += sum7;
    }

    /** Four columns at once, so that each of the left values is loaded once for four products. */
    private static void addFourDots(double[] left, double[][] columns, int first, int count, double[] totals, int at) {
        double[] w = columns[first];
        double[] x = columns[first + 1];
        double[] y = columns[first + 2];
        double[] z = columns[first + 3];
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        for (int i = 0; i < count; i++) {
            a += left[i] * w[i];
            b += left[i] * x[i];
            c += left[i] * y[i];
            d += left[i] * z[i];
        }
        totals[at] += a;
        totals[at + 1] += b;
        totals[at + 2] += c;
        totals[at + 3] += d;
    }

    /** The dot product. It keeps four running sums, since with one each addition would wait for the last. */
    static double dot(double[] left, double[] right, int count) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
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

    /** One block of the design matrix: a column of ones for the intercept, then a column for each predictor's WOE. */
    static double[][] design(int predictors) {
        double[][] columns = new double[predictors + 1][ROWS];
        Arrays.fill(columns[0], 1);
        return columns;
    }

    static void fill(double[][] design, List<BinnedColumn> predictors, int from, int count) {
        for (int p = 0; p < predictors.size(); p++) {
            predictors.get(p).decode(from, count, design[p + 1]);
        }
    }
}
