package io.woestream.data;

import org.jspecify.annotations.Nullable;

/** A named column. Its slot is its index in the arrays of a {@link Row}. */
public record Field(String name, ColumnType type, int slot) {
    public boolean isText() {
        return type == ColumnType.TEXT;
    }

    /** Written out, because the JVM generates a record's own on first use, which a short command would notice. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field field && slot == field.slot && type == field.type && name.equals(field.name);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + slot;
    }
}
