package io.woestream.train;

import io.woestream.binning.BinMap;
import io.woestream.data.Field;
import io.woestream.data.RowFlag;
import io.woestream.data.Times;
import io.woestream.data.table.ColumnTable;
import io.woestream.data.table.NumberColumn;
import io.woestream.data.table.TrainingSample;
import io.woestream.drift.CategoryBaseline;
import io.woestream.drift.CategoryWatch;
import io.woestream.drift.ColumnCalibrator;
import io.woestream.drift.DriftCountsLayout;
import io.woestream.drift.NumberBaseline;
import io.woestream.drift.RangeWatch;
import io.woestream.drift.SurgeWatch;
import io.woestream.features.FeaturePlan;
import io.woestream.spec.Spec;
import io.woestream.util.ParallelRunner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Chooses what to watch in each monitored column and in the score, and calibrates them. */
final class DriftLayoutFitter {
    private final TrainingSample sample;
    private final ColumnOrigins origins;
    private final ColumnCalibrator calibrator;

    DriftLayoutFitter(Spec spec, FeaturePlan plan, int timeSlot, TrainingSample sample, long historyStart) {
        this.sample = sample;
        ColumnTable table = sample.table();
        int[] order = timeSlot < 0
                ? new int[0]
                : Arrays.stream(table.timeOrder(null))
                        .filter(row -> hasTime(table, row))
                        .toArray();
        origins = new ColumnOrigins(plan, timeSlot, table, order);
        calibrator = new ColumnCalibrator(sample, spec.drift(), order, historyStart);
    }

    static long earliestTime(ColumnTable table) {
        return IntStream.range(0, table.size())
                .filter(row -> hasTime(table, row))
                .mapToLong(table::time)
                .min()
                .orElse(0);
    }

    /** {@code maps} are all the bins that the scorecard reads. */
    List<DriftCountsLayout.MonitoredColumn> columns(List<FittedColumn> columns, List<BinMap> maps, int threads) {
        return ParallelRunner.map(columns, threads, column -> {
            Field field = column.field();
            List<BinMap> own =
                    maps.stream().filter(map -> map.field().equals(field)).toList();
            SurgeWatch watch = column.baseline() instanceof CategoryBaseline categories
                    ? CategoryWatch.of(categories, own)
                    : RangeWatch.ofBins(own);
            return calibrator.calibrate(
                    field,
                    sample.table().numbers(field),
                    column.summary(),
                    column.baseline(),
                    watch,
                    origins.of(List.of(field)));
        });
    }

    DriftCountsLayout.MonitoredColumn score(
            double[] scores, NumberColumn byScore, List<FittedColumn> read, double rowsPerWeight) {
        return calibrator.calibrate(
                null,
                scores,
                Optional.of(byScore),
                NumberBaseline.fit(byScore, rowsPerWeight),
                RangeWatch.ofWorstScores(byScore.values()),
                origins.of(read.stream().map(FittedColumn::field).toList()));
    }

    private static boolean hasTime(ColumnTable table, int row) {
        return table.time(row) != Times.NONE && !table.has(row, RowFlag.BAD_TIME);
    }
}
