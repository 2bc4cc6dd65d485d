package io.woestream.features.history;

/** What a window of an entity's events can be asked for. */
public enum WindowFunction {
    COUNT,
    SUM,
    MEAN,
    STD,
    MIN,
    MAX,
    RANGE,
    DISTINCT;

    public boolean needsNumbers() {
        return this != COUNT && this != DISTINCT;
    }
}
