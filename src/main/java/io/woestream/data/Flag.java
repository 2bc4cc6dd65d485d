package io.woestream.data;

/** Something to know about how a row was scored. The order is part of the repartition format. */
public enum Flag {
    /** A later event of the same entity had already been read. */
    LATE,
    /** A feature needed events or columns that were not kept. */
    SHORT_HISTORY,
    /** The time is absent, unreadable or absurd, so the row has no history and feeds none. */
    BAD_TIME
}
