package io.woestream.drift;

import static java.util.Objects.requireNonNull;

import io.woestream.data.Field;
import io.woestream.data.table.GoodBadCounter;
import io.woestream.data.table.NumberColumn;
import io.woestream.data.table.TrainingSample;
import io.woestream.data.table.ValueDistribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a column its {@link ColumnCalibration}, from training's rows in time order. */
public final class ColumnCalibrator {
    private final TrainingSample sample;
    private final DriftConfig config;
    private final long historyStart;
    /** The rows that have a usable time, in its order; none if the spec has no time. */
    private final int[] order;

    private final long[] times;

    /** {@code historyStart} is the time of the first row that fed history, whether or not it is in the sample. */
    public ColumnCalibrator(TrainingSample sample, DriftConfig config, int[] timeOrder, long historyStart) {
        this.sample = sample;
        this.config = config;
        this.historyStart = historyStart;
        order = timeOrder;
        times = Arrays.stream(order).mapToLong(sample.table()::time).toArray();
    }

    /** {@code numbers} holds each row's value, and is not read for a column of categories. Their {@code summary} saves a pass over them. */
    public DriftCountsLayout.MonitoredColumn calibrate(
            @Nullable Field field,
            double[] numbers,
            Optional<NumberColumn> summary,
            DriftBaseline baseline,
            SurgeWatch watch,
            ColumnCalibration.Origin origin) {
        ObjIntConsumer<VariationEstimator.Tally> counter = counter(field, numbers, baseline, watch);
        Supplier<VariationEstimator.Tally> empty =
                () -> new VariationEstimator.Tally(baseline.counts().length, watch.size());
        int first = firstSettledRow(origin.longestWarmUp());
        VariationEstimator.Tally whole = empty.get();
        if (first > 0 || sample.weights() != null) {
            (first == 0 ? IntStream.range(0, sample.size()) : Arrays.stream(order, first, order.length))
                    .forEach(row -> counter.accept(whole, row));
        } else {
            countAllRows(whole, field, numbers, summary, baseline, watch);
        }

        List<WindowVariation> variations = new ArrayList<>();
        if (!origin.clock() && config.basis() == DriftConfig.Basis.PSI) {
            for (TrainingWindows windows :
                    TrainingWindows.of(Arrays.copyOfRange(times, first, times.length), config.window())) {
                VariationEstimator estimator = new VariationEstimator(windows, whole, watch.riskyBins());
                for (int w = 0; w < windows.count(); w++) {
                    VariationEstimator.Tally window = empty.get();
                    for (int i = windows.bounds()[w]; i < windows.bounds()[w + 1]; i++) {
                        counter.accept(window, order[first + i]);
                    }
                    estimator.add(window);
                }
                variations.add(estimator.result(origin.longestWarmUp()));
            }
        }
        return new DriftCountsLayout.MonitoredColumn(
                field,
                first == 0 ? baseline : baseline.withCounts(whole.asRows(whole.cells)),
                Optional.of(new ColumnCalibration(origin, watch, whole.asRows(whole.groups), variations)));
    }

    /** Where every row counts once, the baseline has the cells already, and the groups can be counted in any order. */
    private void countAllRows(
            VariationEstimator.Tally tally,
            @Nullable Field field,
            double[] numbers,
            Optional<NumberColumn> summary,
            DriftBaseline baseline,
            SurgeWatch watch) {
        tally.weight = sample.size();
        tally.squares = sample.size();
        System.arraycopy(baseline.counts(), 0, tally.cells, 0, tally.cells.length);
        if (watch instanceof RangeWatch ranges && summary.isPresent()) {
            ValueDistribution values = summary.get().values();
            for (int i = 0; i < values.size(); i++) {
                addToGroups(tally, ranges.groupsOf(values.values()[i]), values.weight(i));
            }
            addToGroups(
                    tally, ranges.groupsOf(Double.NaN), summary.get().missing().total());
        } else if (watch instanceof RangeWatch ranges) {
            for (int row = 0; row < sample.size(); row++) {
                addToGroups(tally, ranges.groupsOf(numbers[row]), 1);
            }
        } else if (watch instanceof CategoryWatch categories) {
            GoodBadCounter.byCategory(sample, requireNonNull(field), new GoodBadCounter())
                    .forEach((category, rows) -> addToGroups(tally, categories, category, rows.total()));
        }
    }

    private static void addToGroups(
            VariationEstimator.Tally tally, CategoryWatch watch, String category, double weight) {
        tally.groups[watch.groupOf(category)] += weight;
        int bin = watch.binOf(category);
        if (bin >= 0) {
            tally.groups[bin] += weight;
        }
    }

    /** {@code bits} has one for each group. */
    private static void addToGroups(VariationEstimator.Tally tally, long bits, double weight) {
        for (long groups = bits; groups != 0; groups &= groups - 1) {
            tally.groups[Long.numberOfTrailingZeros(groups)] += weight;
        }
    }

    /** Rows whose history was still filling are unlike live ones, so they are left out; but the last quarter stays. */
    private int firstSettledRow(double warmUp) {
        int first = 0;
        while (first < times.length * 0.75 - 1 && times[first] - historyStart < warmUp) {
            first++;
        }
        return first;
    }

    private ObjIntConsumer<VariationEstimator.Tally> counter(
            @Nullable Field field, double[] numbers, DriftBaseline baseline, SurgeWatch watch) {
        NumberPlaces places = watch instanceof RangeWatch ranges
                ? NumberPlaces.of((NumberBaseline) baseline, Optional.of(ranges))
                : null;
        return (tally, row) -> {
            double weight = sample.weight(row);
            tally.weight += weight;
            tally.squares += weight * weight;
            if (places != null) {
                int range = places.ranges().indexOf(numbers[row]);
                tally.cells[places.cells()[range]] += weight;
                addToGroups(tally, places.groups()[range], weight);
            } else if (watch instanceof CategoryWatch categories) {
                String category = sample.table().category(requireNonNull(field), row);
                tally.cells[((CategoryBaseline) baseline).cellOf(category)] += weight;
                if (category != null) {
                    addToGroups(tally, categories, category, weight);
                }
            }
        };
    }
}
