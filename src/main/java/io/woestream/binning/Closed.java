package io.woestream.binning;

import io.woestream.data.Numbers;

/** Which end of a range holds its cut. */
public enum Closed {
    LEFT,
    RIGHT;

    /** The number of the range that holds the value. */
    public int rangeOf(double[] cuts, double value) {
        int low = 0;
        int high = cuts.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (this == LEFT ? cuts[middle] <= value : cuts[middle] < value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    public String label(double[] cuts, int range) {
        String from = range == 0 ? "-Inf" : Numbers.format(cuts[range - 1]);
        String to = range == cuts.length ? "Inf" : Numbers.format(cuts[range]);
        return (this == LEFT ? "[" : "(") + from + "," + to + (this == RIGHT || range == cuts.length ? "]" : ")");
    }
}
