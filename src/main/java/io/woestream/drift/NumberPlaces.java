package io.woestream.drift;

import io.woestream.binning.ClosedSide;
import io.woestream.binning.RangeFinder;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * A number's cell in its baseline and the watched groups that hold it, both found by one search.
 *
 * @param cells the cell of each range
 * @param groups for each range, a bit for each group
 */
record NumberPlaces(RangeFinder ranges, int[] cells, long[] groups) {
    static NumberPlaces of(NumberBaseline baseline, Optional<RangeWatch> watch) {
        double[] cuts = DoubleStream.concat(
                        Arrays.stream(baseline.cuts()), watch.stream().flatMapToDouble(RangeWatch::cuts))
                .sorted()
                .distinct()
                .toArray();
        // Between two of these cuts all values fare alike, so the lowest stands for them.
        double[] lowest = new double[cuts.length + 2];
        lowest[0] = Double.NEGATIVE_INFINITY;
        System.arraycopy(cuts, 0, lowest, 1, cuts.length);
        lowest[cuts.length + 1] = Double.NaN;
        return new NumberPlaces(
                new RangeFinder(ClosedSide.LEFT, cuts, cuts.length + 1),
                Arrays.stream(lowest).mapToInt(baseline::cellOf).toArray(),
                Arrays.stream(lowest)
                        .mapToLong(value ->
                                watch.map(found -> found.groupsOf(value)).orElse(0L))
                        .toArray());
    }
}
