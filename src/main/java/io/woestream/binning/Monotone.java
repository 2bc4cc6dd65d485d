package io.woestream.binning;

import io.woestream.data.Limits;
import io.woestream.data.Options;
import java.util.Arrays;

/** The monotone adjacent pooling algorithm, as MATLAB has it. */
record Monotone(int initialBins, Direction trend, CategoryOrder categoryOrder) implements Algorithm {
    /** The way that WOE should go as the value rises. */
    enum Direction {
        AUTO,
        INCREASING,
        DECREASING
    }

    static Monotone from(Options options) {
        return new Monotone(
                options.integer("initial_num_bins", 10, 2, Limits.BINS),
                options.choice("trend", Direction.AUTO),
                CategoryOrder.from(options));
    }

    @Override
    public Cuts fit(Summary summary) {
        int[] initial = EqualFrequency.initialEdges(summary, initialBins);
        int[] pooled = pool(summary, initial, rises(summary));
        // One bin says nothing, so the documented fall-back is the bins that it started from.
        return new Cuts(summary.cutsAtValues(pooled.length > 2 ? pooled : initial));
    }

    /** Under auto, the sign of the slope of the good rate over the initial bins. */
    boolean rises(Summary summary) {
        if (trend != Direction.AUTO) {
            return trend == Direction.INCREASING;
        }
        int[] edges = EqualFrequency.initialEdges(summary, initialBins);
        double goods = summary.good(0, summary.size());
        double bads = summary.bad(0, summary.size());
        double slope = 0;
        for (int bin = 1; bin < edges.length; bin++) {
            slope += bin
                    * (summary.good(edges[bin - 1], edges[bin]) * bads
                            - summary.bad(edges[bin - 1], edges[bin]) * goods);
        }
        return slope >= 0;
    }

    /** Joins neighbours until the odds move strictly one way, and returns the edges that are left. */
    static int[] pool(Summary summary, int[] edges, boolean rising) {
        int[] kept = new int[edges.length];
        int last = 0;
        for (int i = 1; i < edges.length; i++) {
            while (last > 0 && !moves(summary, kept[last - 1], kept[last], edges[i], rising)) {
                last--;
            }
            kept[++last] = edges[i];
        }
        return Arrays.copyOf(kept, last + 1);
    }

    private static boolean moves(Summary summary, int from, int middle, int to, boolean rising) {
        double rise = summary.good(middle, to) * summary.bad(from, middle)
                - summary.good(from, middle) * summary.bad(middle, to);
        return rising ? rise > 0 : rise < 0;
    }
}
