package io.woestream.drift;

import io.woestream.binary.FormatVersions;
import io.woestream.data.InputException;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.data.Times;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * One window's counts, which are updated in place. Their bytes are the format and then little-endian doubles:
 *
 * <pre>
 * format 1:  rows | the columns' sums
 * format 2:  rows | index of the minima | index of the votes | weight | weight squared | short_history rows
 *            | the columns' sums
 *            | minima: first time | minus last time | when each entity key's history began
 *            | a {@link MajorityVote} for each bucket of categories
 * </pre>
 *
 * <p>{@link DriftCountsLayout} says where each column's sums are. Two windows can be merged without it.
 */
public final class WindowCounts {
    public static final int FORMAT = 2;

    private static final int ROWS = 0;
    private static final int MINIMA = 1;
    private static final int VOTES = 2;
    private static final int WEIGHT = 3;
    private static final int SQUARES = 4;
    private static final int SHORT_HISTORY = 5;
    private static final int TIMES = 2;

    private final int format;
    /** Everything before the votes. */
    private final double[] values;

    private final byte[] votes;

    private WindowCounts(int format, double[] values, byte[] votes) {
        this.format = format;
        this.values = values;
        this.votes = votes;
    }

    /** The index of the first of the columns' sums. */
    static int firstSum(int format) {
        return format == 1 ? ROWS + 1 : SHORT_HISTORY + 1;
    }

    static WindowCounts empty(int format, int endOfSums, int entityKeys, int votes) {
        double[] values = new double[format == 1 ? endOfSums : endOfSums + TIMES + entityKeys];
        if (format > 1) {
            values[MINIMA] = endOfSums;
            values[VOTES] = values.length;
            Arrays.fill(values, endOfSums, values.length, Double.POSITIVE_INFINITY);
        }
        return new WindowCounts(format, values, new byte[votes * MajorityVote.BYTES]);
    }

    public static WindowCounts read(byte[] bytes) {
        if (bytes.length > 0) {
            FormatVersions.checkUpTo("drift counts", bytes[0], FORMAT);
        }
        if (bytes.length == 0 || bytes.length < offset(firstSum(bytes[0]))) {
            throw cutShort(bytes);
        }
        DoubleBuffer doubles = doublesOf(bytes);
        int length = bytes[0] == 1 ? doubles.limit() : (int) doubles.get(VOTES);
        int minima = bytes[0] == 1 ? length : (int) doubles.get(MINIMA);
        if (minima < firstSum(bytes[0])
                || minima > length
                || length > doubles.limit()
                || (bytes.length - offset(length)) % MajorityVote.BYTES != 0) {
            throw cutShort(bytes);
        }
        double[] values = new double[length];
        doubles.get(values);
        return new WindowCounts(bytes[0], values, Arrays.copyOfRange(bytes, offset(length), bytes.length));
    }

    public byte[] toBytes() {
        byte[] bytes = new byte[byteCount()];
        bytes[0] = (byte) format;
        doublesOf(bytes).put(values);
        System.arraycopy(votes, 0, bytes, offset(values.length), votes.length);
        return bytes;
    }

    public int byteCount() {
        return offset(values.length) + votes.length;
    }

    public static long rows(byte[] counts) {
        return (long) read(counts).values[ROWS];
    }

    /** The sum of two windows' counts under the same model. */
    public static byte[] merge(byte[] left, byte[] right) {
        WindowCounts sum = read(left);
        WindowCounts other = read(right);
        if (left.length != right.length
                || sum.format != other.format
                || sum.minima() != other.minima()
                || sum.values.length != other.values.length) {
            throw new InputException(
                    "drift counts of " + left.length + " and " + right.length + " bytes are not of one model");
        }
        for (int index = 0; index < sum.values.length; index++) {
            if (index >= sum.minima()) {
                sum.lower(index, other.values[index]);
            } else if (sum.format == 1 || (index != MINIMA && index != VOTES)) {
                sum.add(index, other.values[index]);
            }
        }
        for (int at = 0; at < sum.votes.length; at += MajorityVote.BYTES) {
            MajorityVote.merge(sum.votes, other.votes, at);
        }
        return sum.toBytes();
    }

    /** Counts a row, but not its columns. */
    void addRow(Row row, double weight, long[] historyStarts) {
        add(ROWS, 1);
        if (format == 1) {
            return;
        }
        add(WEIGHT, weight);
        add(SQUARES, weight * weight);
        add(SHORT_HISTORY, row.has(RowFlag.SHORT_HISTORY) ? 1 : 0);
        if (row.time != Times.NONE && !row.has(RowFlag.BAD_TIME)) {
            int minima = minima();
            lower(minima, (double) row.time);
            lower(minima + 1, (double) -row.time);
            for (int key = 0; minima + TIMES + key < values.length; key++) {
                lower(minima + TIMES + key, (double) historyStarts[key]);
            }
        }
    }

    void add(int index, double amount) {
        values[index] += amount;
    }

    void vote(int vote, String category, double weight) {
        MajorityVote.cast(votes, vote * MajorityVote.BYTES, category, weight);
    }

    /** The category that fills the bucket whose sum is at {@code index}, if one does. */
    Optional<String> winner(int vote, int index) {
        return MajorityVote.winner(votes, vote * MajorityVote.BYTES, values[index]);
    }

    /** Sums of weights, as numbers of equally informative rows: see {@link DriftBaseline#rowsPerWeight}. */
    double[] asRows(int from, int to) {
        double rowsPerWeight = format == 1 ? 1 : values[WEIGHT] / values[SQUARES];
        return IntStream.range(from, to)
                .mapToDouble(index -> values[index] * rowsPerWeight)
                .toArray();
    }

    /** The milliseconds from the first row to the last; 0 if none has a time. */
    double duration() {
        return Math.max(0, -values[minima() + 1] - values[minima()]);
    }

    /** The milliseconds of history that the first row had under an entity key; NaN if no row has a time. */
    double historyAge(int key) {
        return values[minima()] - values[minima() + TIMES + key];
    }

    double shortHistoryShare() {
        return values[SHORT_HISTORY] / values[ROWS];
    }

    private static InputException cutShort(byte[] bytes) {
        return new InputException("drift counts of " + bytes.length + " bytes are cut short");
    }

    private static DoubleBuffer doublesOf(byte[] bytes) {
        return ByteBuffer.wrap(bytes, 1, bytes.length - 1)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asDoubleBuffer();
    }

    private int minima() {
        return format == 1 ? values.length : (int) values[MINIMA];
    }

    private static int offset(int index) {
        return 1 + Double.BYTES * index;
    }

    private void lower(int index, double value) {
        if (value < values[index]) {
            values[index] = value;
        }
    }
}
