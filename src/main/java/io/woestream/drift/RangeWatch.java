package io.woestream.drift;

import io.woestream.binning.Bin;
import io.woestream.binning.BinMap;
import io.woestream.binning.ClosedSide;
import io.woestream.data.DisplayFormat;
import io.woestream.data.Numbers;
import io.woestream.data.table.ValueDistribution;
import io.woestream.document.DocNode;
import io.woestream.document.JsonMaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A number column's risky bins, or the worst tails of the score. */
public final class RangeWatch implements SurgeWatch {
    private static final double[] TAILS = {0.003, 0.01, 0.05};

    /** Both ends are included. The range from NaN to NaN holds the missing values. */
    private record Range(String label, double from, double to) {
        boolean holds(double value) {
            return Double.isNaN(value) ? Double.isNaN(from) : value >= from && value <= to;
        }
    }

    private final List<Range> ranges;

    private RangeWatch(List<Range> ranges) {
        // Not distinct(), which would make the JVM generate the record's equals and slow a short command.
        Set<List<Object>> seen = new HashSet<>();
        this.ranges = ranges.stream()
                .filter(range -> seen.add(List.of(range.label(), range.from(), range.to())))
                .limit(Long.SIZE)
                .toList();
    }

    /** The values at which a range begins, or which are the first past its end. */
    DoubleStream cuts() {
        return ranges.stream()
                .filter(range -> !Double.isNaN(range.from()))
                .flatMapToDouble(range -> DoubleStream.of(range.from(), Math.nextUp(range.to())));
    }

    /** A bit for each range that holds the value. */
    long groupsOf(double value) {
        long groups = 0;
        for (int group = 0; group < ranges.size(); group++) {
            groups |= ranges.get(group).holds(value) ? 1L << group : 0;
        }
        return groups;
    }

    /** {@code maps} are the ways in which the scorecard bins this column. */
    public static RangeWatch ofBins(List<BinMap> maps) {
        List<Range> ranges = new ArrayList<>();
        for (Bin bin : SurgeWatch.riskiest(maps)) {
            switch (bin.kind()) {
                case RANGE ->
                    maps.stream()
                            .filter(map -> map.bins().contains(bin))
                            .limit(1)
                            .forEach(map -> ranges.add(rangeOf(map, map.bins().indexOf(bin))));
                case MISSING -> ranges.add(new Range(bin.label(), Double.NaN, Double.NaN));
                default ->
                    bin.members()
                            .forEach(code -> ranges.add(new Range(code, Numbers.parse(code), Numbers.parse(code))));
            }
        }
        return new RangeWatch(ranges);
    }

    public static RangeWatch ofWorstScores(ValueDistribution scores) {
        double total = scores.totalWeight();
        double bad = Arrays.stream(scores.bad()).sum();
        boolean lowIsWorst = scores.concordantPairs() >= bad * (total - bad) / 2;
        List<Range> ranges = new ArrayList<>();
        double share = 0;
        for (int rank = 0, tail = 0; rank < scores.size() && tail < TAILS.length; rank++) {
            int index = lowIsWorst ? rank : scores.size() - 1 - rank;
            double next = share + scores.weight(index) / total;
            // A tail ends at the score that completes it, or before a common score that would swamp it.
            boolean swamped = next > 2 * TAILS[tail] && share > 0;
            if (next >= TAILS[tail]) {
                double cut = scores.values()[swamped ? index + (lowIsWorst ? -1 : 1) : index];
                String label =
                        "the worst scores (" + DisplayFormat.fixed(cut, 2) + (lowIsWorst ? " or less)" : " or more)");
                ranges.add(
                        lowIsWorst
                                ? new Range(label, Double.NEGATIVE_INFINITY, cut)
                                : new Range(label, cut, Double.POSITIVE_INFINITY));
                tail++;
            }
            share = next;
        }
        return new RangeWatch(ranges);
    }

    static RangeWatch read(DocNode node) {
        return new RangeWatch(node.get("ranges").items().stream()
                .map(range -> new Range(
                        range.get("label").text(),
                        end(range, "from", Double.NEGATIVE_INFINITY),
                        end(range, "to", Double.POSITIVE_INFINITY)))
                .toList());
    }

    @Override
    public int size() {
        return ranges.size();
    }

    @Override
    public int riskyBins() {
        return size();
    }

    @Override
    public String label(int group) {
        return ranges.get(group).label();
    }

    @Override
    public Map<String, @Nullable Object> write() {
        return JsonMaps.of(
                "ranges",
                ranges.stream()
                        .map(range -> JsonMaps.of(
                                "label",
                                range.label(),
                                "from",
                                Double.isFinite(range.from()) ? range.from() : null,
                                "to",
                                Double.isFinite(range.to()) ? range.to() : null,
                                "missing",
                                Double.isNaN(range.from()) ? true : null))
                        .toList());
    }

    private static double end(DocNode range, String key, double open) {
        return range.find("missing").isPresent()
                ? Double.NaN
                : range.find(key).map(DocNode::number).orElse(open);
    }

    private static Range rangeOf(BinMap map, int bin) {
        double[] cuts = map.cuts();
        boolean left = map.closed() == ClosedSide.LEFT;
        return new Range(
                map.label(bin),
                bin == 0 ? Double.NEGATIVE_INFINITY : left ? cuts[bin - 1] : Math.nextUp(cuts[bin - 1]),
                bin == cuts.length ? Double.POSITIVE_INFINITY : left ? Math.nextDown(cuts[bin]) : cuts[bin]);
    }
}
