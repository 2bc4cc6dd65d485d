package io.woestream.train;

import io.woestream.binning.FoldedRows;
import io.woestream.data.Field;
import io.woestream.data.table.ColumnTable;
import io.woestream.data.table.NumberSorter;
import io.woestream.data.table.TrainingSample;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rows on which predictors are compared, dealt into folds with equal shares of the goods and of the bads. The deal
 * looks random, but depends only on what the rows hold and not on their order in the file.
 *
 * @param outcomes those rows' outcomes, with weights scaled to count independent observations
 * @param canHoldOut false if the rows are too few for that, or each is a count of many
 */
record SelectionRows(FoldedRows folded, TrainingSample outcomes, boolean canHoldOut) {
    /** This many goods and bads show an IV of 0.001, and less is of no use. */
    private static final int MOST_OF_EACH_OUTCOME = 30_000;

    private static final int FEWEST_OF_EACH_OUTCOME = FoldedRows.MOST_FOLDS;

    /** With this many goods and bads, bins lose little by leaving out a fifth, and half the folds are quicker. */
    private static final int PLENTY_OF_EACH_OUTCOME = 1000;

    /** Few enough rows that their hashes stay in the processor's cache from column to column. */
    private static final int HASHED_AT_ONCE = 1 << 13;

    static SelectionRows of(TrainingSample sample, List<Field> columns) {
        long[] hashes = hashes(sample.table(), columns);
        int[] goods = draw(sample, hashes, false);
        int[] bads = draw(sample, hashes, true);
        int fewer = Math.min(goods.length, bads.length);
        int count = FoldedRows.MOST_FOLDS / (fewer >= PLENTY_OF_EACH_OUTCOME ? 2 : 1);
        byte[] foldOfRow = new byte[sample.size()];
        BitSet drawn = new BitSet();
        for (int[] part : List.of(goods, bads)) {
            for (int i = 0; i < part.length; i++) {
                foldOfRow[part[i]] = (byte) (i % count);
                drawn.set(part[i]);
            }
        }
        int[] rows = drawn.stream().toArray();
        byte[] folds = new byte[rows.length];
        IntStream.range(0, rows.length).forEach(i -> folds[i] = foldOfRow[rows[i]]);
        TrainingSample outcomes = sample.outcomesOf(rows);
        if (sample.weights() != null) {
            outcomes = scaled(outcomes, observationsPerWeight(sample, goods), observationsPerWeight(sample, bads));
        }
        return new SelectionRows(
                new FoldedRows(sample, rows, folds, count),
                outcomes,
                fewer >= FEWEST_OF_EACH_OUTCOME && !isTableOfCounts(sample, hashes));
    }

    /** The outcomes with goods and bads weighing the same in all, as they do in an AUC. */
    TrainingSample balancedOutcomes() {
        double bads = outcomes.bad().stream().mapToDouble(outcomes::weight).sum();
        double goods = IntStream.range(0, outcomes.size())
                        .mapToDouble(outcomes::weight)
                        .sum()
                - bads;
        return scaled(outcomes, Math.min(1, bads / goods), Math.min(1, goods / bads));
    }

    private static TrainingSample scaled(TrainingSample sample, double ofGoods, double ofBads) {
        double[] weights = new double[sample.size()];
        Arrays.setAll(weights, row -> sample.weight(row) * (sample.bad().get(row) ? ofBads : ofGoods));
        return new TrainingSample(sample.table(), sample.bad(), weights);
    }

    /**
     * A sampled row of weight 15 is still one observation (Kish's effective sample size). Goods and bads may be scaled
     * apart, since that moves only a regression's intercept.
     */
    private static double observationsPerWeight(TrainingSample sample, int[] rows) {
        return Arrays.stream(rows).mapToDouble(sample::weight).sum()
                / Arrays.stream(rows)
                        .mapToDouble(row -> sample.weight(row) * sample.weight(row))
                        .sum();
    }

    /** Rows of one outcome, sorted by their content and then shuffled with a fixed seed. */
    private static int[] draw(TrainingSample sample, long[] hashes, boolean bad) {
        int bads = sample.bad().cardinality();
        long[] keys = new long[bad ? bads : sample.size() - bads];
        for (int row = 0, count = 0; row < sample.size(); row++) {
            if (sample.bad().get(row) == bad) {
                keys[count++] = mix(hashes[row] + Double.doubleToLongBits(sample.weight(row))) << Integer.SIZE | row;
            }
        }
        NumberSorter.sortByUpperHalf(keys);
        Random random = new Random(bad ? 1 : 0);
        int[] rows = new int[Math.min(keys.length, MOST_OF_EACH_OUTCOME)];
        for (int i = 0; i < rows.length; i++) {
            int chosen = i + random.nextInt(keys.length - i);
            rows[i] = (int) keys[chosen];
            keys[chosen] = keys[i];
        }
        return rows;
    }

    /** Whether the file has one row of goods and one of bads for each combination of values, with counts as weights. */
    static boolean isTableOfCounts(TrainingSample sample, long[] hashes) {
        if (sample.weights() == null) {
            return false;
        }
        Set<Long> bads = new HashSet<>();
        if (!sample.bad().stream().allMatch(row -> bads.add(hashes[row]))) {
            return false;
        }
        long[] twins = IntStream.range(0, sample.size())
                .filter(row -> !sample.bad().get(row) && bads.contains(hashes[row]))
                .mapToLong(row -> hashes[row])
                .toArray();
        return 2L * twins.length >= bads.size()
                && Arrays.stream(twins).distinct().count() == twins.length;
    }

    static long[] hashes(ColumnTable table, List<Field> columns) {
        long[] hashes = new long[table.size()];
        IntStream.rangeClosed(0, hashes.length / HASHED_AT_ONCE).parallel().forEach(block -> {
            int from = block * HASHED_AT_ONCE;
            columns.forEach(
                    column -> addHashes(table, column, hashes, from, Math.min(hashes.length, from + HASHED_AT_ONCE)));
        });
        return hashes;
    }

    private static void addHashes(ColumnTable table, Field column, long[] hashes, int from, int to) {
        long name = mix(column.name().hashCode());
        double[] numbers = table.numbers(column);
        if (column.isText()) {
            for (int row = from; row < to; row++) {
                hashes[row] += mix(name + Objects.hashCode(table.category(column, row)));
            }
        } else {
            for (int row = from; row < to; row++) {
                hashes[row] += mix(name + Double.doubleToLongBits(numbers[row]));
            }
        }
    }

    /** Spreads every bit of the value over the result. */
    static long mix(long value) {
        long mixed = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
        return mixed ^ (mixed >>> 32);
    }
}
