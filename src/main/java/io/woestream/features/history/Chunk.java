package io.woestream.features.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A short run of events in time order, column by column. Ties stand in the order in which they were read. */
final class Chunk implements Page {
    private static final double[] NO_NUMBERS = {};
    private static final String[] NO_TEXTS = {};

    long[] columns;
    long[] times;
    double[][] numbers;

    @Nullable
    String[][] texts;

    int size;

    Chunk(long[] columns, int capacity) {
        this.columns = columns;
        times = new long[capacity];
        numbers = new double[columns.length][];
        texts = new String[columns.length][];
        for (int c = 0; c < columns.length; c++) {
            boolean text = Source.isText(columns[c]);
            numbers[c] = text ? NO_NUMBERS : new double[capacity];
            texts[c] = text ? new String[capacity] : NO_TEXTS;
            Arrays.fill(numbers[c], Double.NaN);
        }
    }

    /** The number of events no later than the time. */
    int countUpTo(long time) {
        int count = size == 0 || times[0] > time ? 0 : size;
        while (count > 0 && times[count - 1] > time) {
            count--;
        }
        return count;
    }

    void insert(Event event) {
        if (size == times.length || !Arrays.equals(columns, event.columns)) {
            Chunk larger = copy(0, size, event.columns, size + Math.max(2, size / 2));
            times = larger.times;
            numbers = larger.numbers;
            texts = larger.texts;
        }
        columns = event.columns;
        int at = countUpTo(event.time);
        move(at, at + 1, size - at);
        size++;
        times[at] = event.time;
        for (int c = 0; c < columns.length; c++) {
            if (Source.isText(columns[c])) {
                texts[c][at] = event.texts[c];
            } else {
                numbers[c][at] = event.numbers[c];
            }
        }
    }

    void dropFirst(int count) {
        size -= count;
        move(count, 0, size);
    }

    Chunk copy(int from, int to) {
        return copy(from, to, columns, to - from);
    }

    /** Adds a column's values between two indexes to the digest. */
    void addTo(Digest digest, long column, int from, int to) {
        int c = Source.indexOf(columns, column);
        for (int i = from; i < to && c >= 0; i++) {
            if (!Source.isText(column)) {
                digest.add(numbers[c][i]);
            } else if (texts[c][i] != null) {
                digest.count++;
            }
        }
    }

    /** A String, a Double or null. */
    @Nullable
    Object value(long column, int index) {
        int c = Source.indexOf(columns, column);
        if (c < 0) {
            return null;
        }
        if (Source.isText(column)) {
            return texts[c][index];
        }
        return Double.isNaN(numbers[c][index]) ? null : numbers[c][index];
    }

    Link link(long page) {
        Digest[] digests = new Digest[columns.length];
        for (int c = 0; c < columns.length; c++) {
            digests[c] = new Digest();
            addTo(digests[c], columns[c], 0, size);
        }
        return new Link(page, times[0], times[size - 1], times[size - 1], size, columns, digests);
    }

    Chunk copy(int from, int to, long[] newColumns, int capacity) {
        Chunk copy = new Chunk(newColumns, capacity);
        copy.size = to - from;
        System.arraycopy(times, from, copy.times, 0, copy.size);
        for (int c = 0; c < newColumns.length; c++) {
            int old = Source.indexOf(columns, newColumns[c]);
            if (old >= 0) {
                System.arraycopy(array(old), from, copy.array(c), 0, copy.size);
            }
        }
        return copy;
    }

    private void move(int from, int to, int count) {
        if (count > 0) {
            System.arraycopy(times, from, times, to, count);
            for (int c = 0; c < columns.length; c++) {
                System.arraycopy(array(c), from, array(c), to, count);
            }
        }
    }

    private Object array(int c) {
        return Source.isText(columns[c]) ? texts[c] : numbers[c];
    }
}
