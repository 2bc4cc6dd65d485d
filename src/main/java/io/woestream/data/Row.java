package io.woestream.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One event's values, indexed by {@link Field#slot}. A missing value is NaN or null. It is mutable so that hot loops
 * can reuse it.
 */
public final class Row {
    public final double[] numbers;
    public final @Nullable String[] texts;

    /** Epoch milliseconds, or {@link Times#NONE}. */
    public long time = Times.NONE;

    /** A bit set of {@link RowFlag}s. */
    public int flags;

    public Row(int width) {
        numbers = new double[width];
        texts = new String[width];
        Arrays.fill(numbers, Double.NaN);
    }

    public void clear() {
        Arrays.fill(numbers, Double.NaN);
        Arrays.fill(texts, null);
        time = Times.NONE;
        flags = 0;
    }

    /** Takes all of a row that is no wider than this one. */
    public void copyFrom(Row other) {
        System.arraycopy(other.numbers, 0, numbers, 0, other.numbers.length);
        System.arraycopy(other.texts, 0, texts, 0, other.texts.length);
        time = other.time;
        flags = other.flags;
    }

    public void raise(RowFlag flag) {
        flags |= flag.bit;
    }

    public void lower(RowFlag flag) {
        flags &= ~flag.bit;
    }

    public boolean has(RowFlag flag) {
        return (flags & flag.bit) != 0;
    }

    public boolean isMissing(Field field) {
        return field.isText() ? texts[field.slot()] == null : Double.isNaN(numbers[field.slot()]);
    }

    /** The value as a category or key. */
    public @Nullable String category(Field field) {
        return field.isText() ? texts[field.slot()] : category(field.type(), numbers[field.slot()]);
    }

    public static @Nullable String category(ColumnType type, double value) {
        if (Double.isNaN(value)) {
            return null;
        }
        return type == ColumnType.BOOLEAN ? Boolean.toString(value != 0) : Numbers.format(value);
    }

    /** The value as a String, Boolean or Double. */
    public @Nullable Object boxed(Field field) {
        if (field.isText() || isMissing(field)) {
            return texts[field.slot()];
        }
        double value = numbers[field.slot()];
        return field.type() == ColumnType.BOOLEAN ? (Object) (value != 0) : (Object) value;
    }
}
