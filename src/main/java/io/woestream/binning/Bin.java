package io.woestream.binning;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One bin of a column, with its training counts.
 *
 * @param members the categories or special codes that it holds; empty for a range
 * @param iv this bin's term in the column's information value
 */
public record Bin(Kind kind, String label, List<String> members, double good, double bad, double woe, double iv) {
    /** The kinds of bin. Model files list bins in this order and spell these names, so neither may change. */
    public enum Kind {
        RANGE,
        CATEGORIES,
        SPECIAL,
        MISSING,
        /** A bin of each of two columns. */
        PAIR
    }

    /** The lowest WOE of the bins that have rows, or 0 if none has. */
    static double lowestWoe(List<Bin> bins) {
        return bins.stream()
                .filter(bin -> bin.count() > 0)
                .mapToDouble(Bin::woe)
                .min()
                .orElse(0);
    }

    public double count() {
        return good + bad;
    }

    /** Written out for the reason that {@link io.woestream.data.Field#equals} gives. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Bin bin && label.equals(bin.label) && parts().equals(bin.parts());
    }

    @Override
    public int hashCode() {
        return label.hashCode();
    }

    private List<Object> parts() {
        return List.of(kind, members, good, bad, woe, iv);
    }
}
