package io.woestream.data.table;

import io.woestream.data.Field;
import io.woestream.data.IdOrder;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows held as primitive columns, for training and for files that must be sorted. */
public final class ColumnTable {
    private static final int FIRST_CAPACITY = 1024;

    private final List<Field> fields;
    private final double[][] numbers;
    private final TextColumn[] texts;

    private final int[] numberSlots;
    private final int[] textSlots;
    private long[] times = new long[0];
    private byte[] flags = new byte[0];
    private int size;

    /** The fields must be in slot order. */
    public ColumnTable(List<Field> fields) {
        this.fields = fields;
        numbers = new double[fields.size()][0];
        texts = new TextColumn[fields.size()];
        Arrays.setAll(texts, slot -> new TextColumn());
        numberSlots = slotsOf(false);
        textSlots = slotsOf(true);
    }

    public int size() {
        return size;
    }

    public List<Field> fields() {
        return fields;
    }

    public void add(Row row) {
        if (size == times.length) {
            // Growing by a quarter, one column at a time, keeps the peak close to the table's own size.
            resize(Math.max(FIRST_CAPACITY, size + size / 4));
        }
        times[size] = row.time;
        flags[size] = (byte) row.flags;
        for (int slot : numberSlots) {
            numbers[slot][size] = row.numbers[slot];
        }
        for (int slot : textSlots) {
            texts[slot].set(size, row.texts[slot]);
        }
        size++;
    }

    /** Makes room for this many rows at once. */
    public void reserve(int rows) {
        if (rows > times.length) {
            resize(rows);
        }
    }

    public void store(int index, Row row, List<Field> columns) {
        times[index] = row.time;
        flags[index] = (byte) row.flags;
        for (int i = 0; i < columns.size(); i++) {
            int slot = columns.get(i).slot();
            if (columns.get(i).isText()) {
                texts[slot].set(index, row.texts[slot]);
            } else {
                numbers[slot][index] = row.numbers[slot];
            }
        }
    }

    public void load(int index, Row row) {
        load(index, row, fields);
    }

    public void load(int index, Row row, List<Field> columns) {
        row.time = times[index];
        row.flags = flags[index];
        for (int i = 0; i < columns.size(); i++) {
            int slot = columns.get(i).slot();
            if (columns.get(i).isText()) {
                row.texts[slot] = texts[slot].get(index);
            } else {
                row.numbers[slot] = numbers[slot][index];
            }
        }
    }

    /** The column's backing array, not a copy. It may be longer than the table. */
    public double[] numbers(Field field) {
        return numbers[field.slot()];
    }

    public @Nullable String category(Field field, int index) {
        return field.isText()
                ? texts[field.slot()].get(index)
                : Row.category(field.type(), numbers[field.slot()][index]);
    }

    /** By row, a figure of its {@link #category}. A text column works it out about once for each value. For one thread. */
    public IntUnaryOperator mapCategories(Field field, ToIntFunction<@Nullable String> figure) {
        return field.isText() ? texts[field.slot()].map(figure) : row -> figure.applyAsInt(category(field, row));
    }

    public boolean has(int index, RowFlag flag) {
        return flag.isIn(flags[index]);
    }

    public long time(int index) {
        return times[index];
    }

    /** Row numbers by rising time. Ties go by the id column, if one is given, and then keep the file's order. */
    public int[] timeOrder(@Nullable Field id) {
        if (IntStream.range(1, size).allMatch(i -> compareRows(i - 1, i, id) <= 0)) {
            return IntStream.range(0, size).toArray();
        }
        return IntStream.range(0, size)
                .boxed()
                .sorted((left, right) -> compareRows(left, right, id))
                .mapToInt(i -> i)
                .toArray();
    }

    private int compareRows(int left, int right, @Nullable Field id) {
        int byTime = Long.compare(times[left], times[right]);
        return byTime != 0 || id == null ? byTime : IdOrder.compare(category(id, left), category(id, right));
    }

    /** Removes the rows that fail the test. */
    public void retain(IntPredicate keep) {
        int kept = 0;
        for (int index = 0; index < size; index++) {
            if (keep.test(index)) {
                if (kept < index) {
                    move(index, kept);
                }
                kept++;
            }
        }
        size = kept;
    }

    private void move(int from, int to) {
        times[to] = times[from];
        flags[to] = flags[from];
        for (int slot : numberSlots) {
            numbers[slot][to] = numbers[slot][from];
        }
        for (int slot : textSlots) {
            texts[slot].move(from, to);
        }
    }

    private int[] slotsOf(boolean text) {
        return fields.stream()
                .filter(field -> field.isText() == text)
                .mapToInt(Field::slot)
                .toArray();
    }

    private void resize(int capacity) {
        times = Arrays.copyOf(times, capacity);
        flags = Arrays.copyOf(flags, capacity);
        for (Field field : fields) {
            if (field.isText()) {
                texts[field.slot()].resize(capacity);
            } else {
                numbers[field.slot()] = Arrays.copyOf(numbers[field.slot()], capacity);
            }
        }
    }
}
