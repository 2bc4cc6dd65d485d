package io.woestream.drift;

import static java.util.Objects.requireNonNull;

import io.woestream.data.Field;
import io.woestream.data.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The columns that a model monitors for drift, and where each one's sums are in a window's {@link WindowCounts}:
 *
 * <pre>
 * numbers:     count of each range    | missing | sum of d | sum of d * d | count of each watched group
 * categories:  count of each category | other   | unseen   | missing      | count of each watched group
 * </pre>
 *
 * <p>Here d is the value minus the training mean. The number of cells comes from the model's baselines, so counts can
 * only be read with the model version that made them. A model with no calibration keeps counts of format 1.
 */
public final class DriftCountsLayout {
    /** A column and its distribution in training. The field is null for the score. */
    public record MonitoredColumn(
            @Nullable Field field, DriftBaseline baseline, Optional<ColumnCalibration> calibration) {
        public MonitoredColumn(@Nullable Field field, DriftBaseline baseline) {
            this(field, baseline, Optional.empty());
        }

        public @Nullable String name() {
            return field == null ? null : field.name();
        }
    }

    /** The indexes of a column's first cell, first watched group and first vote. */
    private record Place(
            @Nullable Field field,
            DriftBaseline baseline,
            @Nullable SurgeWatch watch,
            int cells,
            int groups,
            int votes) {}

    private final List<MonitoredColumn> columns;
    private final Place[] places;
    private final NumberCounter numberCounter;
    private final Place[] categoryPlaces;
    private final byte[] empty;

    public DriftCountsLayout(List<MonitoredColumn> columns) {
        this(columns, columns.stream().anyMatch(column -> column.calibration().isPresent()) ? WindowCounts.FORMAT : 1);
    }

    private DriftCountsLayout(List<MonitoredColumn> columns, int format) {
        this.columns = List.copyOf(columns);
        places = new Place[columns.size()];
        int next = WindowCounts.firstSum(format);
        int votes = 0;
        int entityKeys = 0;
        List<NumberCounter.Column> numbers = new ArrayList<>();
        for (int c = 0; c < places.length; c++) {
            MonitoredColumn column = columns.get(c);
            SurgeWatch watch =
                    column.calibration().map(calibration -> calibration.watch).orElse(null);
            int groups =
                    next + column.baseline().counts().length + (column.baseline() instanceof NumberBaseline ? 2 : 0);
            places[c] = new Place(column.field(), column.baseline(), watch, next, groups, votes);
            if (column.baseline() instanceof NumberBaseline baseline) {
                NumberPlaces found = NumberPlaces.of(
                        baseline, watch instanceof RangeWatch ranges ? Optional.of(ranges) : Optional.empty());
                numbers.add(new NumberCounter.Column(
                        column.field() == null ? -1 : column.field().slot(), baseline.mean(), found, next, groups));
            }
            next = groups + (watch == null ? 0 : watch.size());
            votes += watch instanceof CategoryWatch categories ? categories.buckets() : 0;
            entityKeys = column.calibration()
                    .map(calibration -> calibration.origin.warmUp().length)
                    .orElse(entityKeys);
        }
        numberCounter = new NumberCounter(numbers);
        categoryPlaces = Arrays.stream(places)
                .filter(place -> place.baseline instanceof CategoryBaseline)
                .toArray(Place[]::new);
        empty = WindowCounts.empty(format, next, entityKeys, votes).toBytes();
    }

    /** The same columns, with counts that can hold weights whatever the model's format. */
    public DriftCountsLayout forWeights() {
        return new DriftCountsLayout(columns, WindowCounts.FORMAT);
    }

    public List<MonitoredColumn> columns() {
        return columns;
    }

    public WindowCounts newCounts() {
        return WindowCounts.read(empty);
    }

    /** {@code historyStarts} has, for each of the model's entity keys, the earliest event time that its history was given. */
    public void count(WindowCounts window, Row row, double score, double weight, long[] historyStarts) {

        window.addRow(row, weight, historyStarts);
        numberCounter.count(window, row, score, weight);
        for (Place place : categoryPlaces) {
            countCategory(window, place, row.category(requireNonNull(place.field)), weight);
        }
    }

    /** The count of each of a column's cells, followed for numbers by the two sums. */
    double[] cellCounts(WindowCounts window, int column) {
        return window.asRows(places[column].cells, places[column].groups);
    }

    double[] groupCounts(WindowCounts window, int column) {
        Place place = places[column];
        return window.asRows(
                place.groups, place.groups + requireNonNull(place.watch).size());
    }

    String groupLabel(WindowCounts window, int column, int group) {
        Place place = places[column];
        return place.watch instanceof CategoryWatch categories && group >= categories.firstBucket()
                ? window.winner(place.votes + group - categories.firstBucket(), place.groups + group)
                        .map(categories::nameOf)
                        .orElse(categories.label(group))
                : requireNonNull(place.watch).label(group);
    }

    private static void countCategory(WindowCounts window, Place place, @Nullable String category, double weight) {
        window.add(place.cells + ((CategoryBaseline) place.baseline).cellOf(category), weight);
        if (category != null && place.watch instanceof CategoryWatch watch) {
            int group = watch.groupOf(category);
            window.add(place.groups + group, weight);
            if (group >= watch.firstBucket()) {
                window.vote(place.votes + group - watch.firstBucket(), category, weight);
            }
            int bin = watch.binOf(category);
            if (bin >= 0) {
                window.add(place.groups + bin, weight);
            }
        }
    }
}
