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
            range += ranges * isAbove(range + ranges - 1, value);
        }
        // Two rounds of three comparisons take less time than four rounds of one.
        range += 4 * (isAbove(range + 3, value) + isAbove(range + 7, value) + isAbove(range + 11, value));
        return range + isAbove(range, value) + isAbove(range + 1, value) + isAbove(range + 2, value);
    }

    /** 1 if the value is above the whole range, else 0, by the sign bit of a difference. */
    private int isAbove(int range, double value) {
        return (int) (Double.doubleToRawLongBits(highest[range] - value) >>> 63);
    }
}
