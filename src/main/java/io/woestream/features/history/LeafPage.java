package io.woestream.features.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Events in time order, stored column by column: a leaf of the tree, or the header's tail. Events with equal times stay
 * in the order in which they arrived.
 */
final class LeafPage implements TreePage {
    private static final double[] NO_NUMBERS = {};
    private static final String[] NO_TEXTS = {};

    long[] columns;
    long[] times;
    double[][] numbers;

    @Nullable
    String[][] texts;

    int size;

    LeafPage(long[] columns, int capacity) {
        this.columns = columns;
        times = new long[capacity];
        numbers = new double[columns.length][];
        texts = new String[columns.length][];
        for (int c = 0; c < columns.length; c++) {
            boolean text = StoredColumn.isText(columns[c]);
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

    void insert(EventValues event) {
        if (size == times.length || !Arrays.equals(columns, event.columns)) {
            LeafPage larger = copy(0, size, event.columns, size + Math.max(2, size / 2));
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
            if (StoredColumn.isText(columns[c])) {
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

    LeafPage copy(int from, int to) {
        return copy(from, to, columns, to - from);
    }

    /** Adds a column's values that the filter shows, after one time and up to another, to the aggregate. */
    void addRange(ValueAggregate aggregate, long column, long from, long to, @Nullable ArrivalFilter filter) {
        int start = countUpTo(from);
        int end = countUpTo(to);
        for (int i = start; filter != null && i < end; i++) {
            if (!filter.shows(this, i)) {
                addTo(aggregate, column, start, i);
                start = i + 1;
            }
        }
        addTo(aggregate, column, start, end);
    }

    /** Adds a column's values between two indexes to the aggregate. Texts are only counted. */
    private void addTo(ValueAggregate aggregate, long column, int from, int to) {
        int c = StoredColumn.indexOf(columns, column);
        for (int i = from; i < to && c >= 0; i++) {
            if (!StoredColumn.isText(column)) {
                aggregate.add(numbers[c][i]);
            } else if (texts[c][i] != null) {
                aggregate.count++;
            }
        }
    }

    /** A String, a Double or null. */
    @Nullable
    Object value(long column, int index) {
        int c = StoredColumn.indexOf(columns, column);
        if (c < 0) {
            return null;
        }
        if (StoredColumn.isText(column)) {
            return texts[c][index];
        }
        return Double.isNaN(numbers[c][index]) ? null : numbers[c][index];
    }

    PageRef refTo(long page) {
        ValueAggregate[] aggregates = new ValueAggregate[columns.length];
        for (int c = 0; c < columns.length; c++) {
            aggregates[c] = new ValueAggregate();
            addTo(aggregates[c], columns[c], 0, size);
        }
        return new PageRef(page, times[0], times[size - 1], times[size - 1], size, columns, aggregates);
    }

    LeafPage copy(int from, int to, long[] newColumns, int capacity) {
        LeafPage copy = new LeafPage(newColumns, capacity);
        copy.size = to - from;
        System.arraycopy(times, from, copy.times, 0, copy.size);
        for (int c = 0; c < newColumns.length; c++) {
            int old = StoredColumn.indexOf(columns, newColumns[c]);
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
        return StoredColumn.isText(columns[c]) ? texts[c] : numbers[c];
    }
}
