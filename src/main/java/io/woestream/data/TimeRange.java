package io.woestream.data;

/** The rows to use: from a time, inclusive, to a time, exclusive. Earlier rows still feed history. */
public record TimeRange(long from, long to) {
    public static final TimeRange ALL = new TimeRange(Long.MIN_VALUE, Long.MAX_VALUE);

    /** A row with no usable time belongs only to the whole file. */
    public boolean contains(long time) {
        return isAll() || (Times.isPlausible(time) && time >= from && time < to);
    }

    public boolean isAll() {
        return from == Long.MIN_VALUE && to == Long.MAX_VALUE;
    }
}
