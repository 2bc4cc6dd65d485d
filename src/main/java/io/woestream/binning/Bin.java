package io.woestream.binning;

import java.util.List;

/**
 * One row of a bin table.
 *
 * @param members the categories or special codes that it holds
 */
public record Bin(Kind kind, String label, List<String> members, double good, double bad, double woe, double iv) {
    /** The kinds of bin, in the order in which a table lists them. */
    public enum Kind {
        RANGE,
        CATEGORIES,
        SPECIAL,
        MISSING
    }

    public double count() {
        return good + bad;
    }
}
