package io.woestream.features.history;

/**
 * What must stay: every event within {@code window}, and the latest {@code events} unless they are older than
 * {@code horizon}.
 */
public record Retention(long window, int events, long horizon) {
    public static final Retention NOTHING = new Retention(0, 0, 0);

    public Retention and(Retention other) {
        return new Retention(
                Math.max(window, other.window), Math.max(events, other.events), Math.max(horizon, other.horizon));
    }
}
