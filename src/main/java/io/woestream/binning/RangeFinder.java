package io.woestream.binning;

import io.woestream.data.Numbers;
import java.util.Arrays;

/**
 * {@link ClosedSide#rangeOf} for cuts that every scored row is looked up in. They are padded, so that the search has a
 * fixed number of steps and no branch that depends on the value.
 */
public final class RangeFinder {
    private static final int USUAL_RANGES = 16;

    /** The highest value of each range, and then infinities up to a power of two. */
    private final double[] highest;

    private final int last;
    private final int missing;

    /** The cuts must rise. {@code missing} is the index to give for NaN. */
    public RangeFinder(ClosedSide closed, double[] cuts, int missing) {
        this.missing = missing;
        last = cuts.length;
        highest = new double[Math.max(USUAL_RANGES, 2 * Integer.highestOneBit(cuts.length))];
        Arrays.fill(highest, Double.POSITIVE_INFINITY);
        for (int i = 0; i < cuts.length; i++) {
            highest[i] = Numbers.withoutNegativeZero(closed == ClosedSide.LEFT ? Math.nextDown(cuts[i]) : cuts[i]);
        }
    }

    public int indexOf(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? missing : value > 0 ? last : 0;
        }
        int range = 0;
        for (int ranges = highest.length / 2; ranges >= USUAL_RANGES; ranges /= 2) {
            range = skip(range, ranges, value);
        }
        return skip(skip(skip(skip(range, 8, value), 4, value), 2, value), 1, value);
    }

    /** Moves on by that many ranges if the value is above them all, which the sign bit of a difference tells. */
    private int skip(int range, int ranges, double value) {
        return range + (ranges & (int) (Double.doubleToRawLongBits(highest[range + ranges - 1] - value) >> 63));
    }
}
