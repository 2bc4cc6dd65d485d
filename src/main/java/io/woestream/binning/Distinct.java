package io.woestream.binning;

import io.woestream.data.Limits;
import io.woestream.data.Options;
import java.util.stream.IntStream;

/** The same number of distinct values in each bin, with the larger bins first. */
record Distinct(int bins) implements Algorithm {
    static Distinct from(Options options) {
        return new Distinct(options.integer("num_bins", 10, 1, Limits.BINS));
    }

    @Override
    public Cuts fit(Summary summary) {
        int each = summary.size() / bins;
        int larger = summary.size() % bins;
        return new Cuts(summary.cutsAtValues(IntStream.range(1, bins)
                .map(n -> n * each + Math.min(n, larger))
                .toArray()));
    }

    @Override
    public boolean needsTarget() {
        return false;
    }
}
