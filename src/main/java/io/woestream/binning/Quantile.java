package io.woestream.binning;

import io.woestream.data.Limits;
import io.woestream.data.Options;
import java.util.stream.IntStream;

/** Cuts at interpolated percentiles. Categories cannot be interpolated, so they get equal frequencies. */
record Quantile(int bins) implements Algorithm {
    static Quantile from(Options options) {
        return new Quantile(options.integer("num_bins", 10, 1, Limits.BINS));
    }

    @Override
    public Cuts fit(Summary summary) {
        if (summary.size() <= bins || summary.scale() != Summary.Scale.NUMBERS) {
            return new Cuts(summary.cutsAtValues(EqualFrequency.positions(summary, bins)));
        }
        // A cut on this end would only fence off an empty outer bin.
        double openEnd = summary.value(summary.closed() == Closed.LEFT ? 0 : summary.size() - 1);
        return new Cuts(IntStream.range(1, bins)
                .mapToDouble(n -> summary.distribution().percentile(n, bins))
                .filter(cut -> cut != openEnd)
                .toArray());
    }

    @Override
    public boolean needsTarget() {
        return false;
    }
}
