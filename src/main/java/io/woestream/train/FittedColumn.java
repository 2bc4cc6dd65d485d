package io.woestream.train;

import io.woestream.binning.BinMap;
import io.woestream.binning.BinningConfig;
import io.woestream.data.Field;
import io.woestream.data.table.NumberColumn;
import io.woestream.data.table.TrainingSample;
import io.woestream.drift.CategoryBaseline;
import io.woestream.drift.DriftBaseline;
import io.woestream.drift.NumberBaseline;
import io.woestream.regression.BinnedColumn;
import io.woestream.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** One candidate predictor after fitting: its drift baseline and, if the spec has a target, its bins. */
record FittedColumn(
        Field field,
        DriftBaseline baseline,
        Optional<NumberColumn> summary,
        Optional<Binned> binned,
        List<String> warnings) {
    /** With fewer rows than this to a value, a summary takes too much memory to keep for every column. */
    private static final int ROWS_PER_KEPT_VALUE = 16;

    /** A predictor's bins, and the bin of each training row. */
    record Binned(BinMap map, BinnedColumn rows) {}

    static FittedColumn fit(Spec spec, TrainingSample sample, Field field, double rowsPerWeight) {
        List<String> warnings = new ArrayList<>();
        BinningConfig config = spec.binning().of(field.name());
        DriftBaseline baseline;
        Optional<BinMap> map;
        Optional<NumberColumn> summary = Optional.empty();
        if (field.type().isCategorical()) {
            baseline = CategoryBaseline.fit(sample, field, rowsPerWeight);
            map = spec.outcome().map(outcome -> config.fit(sample, field, warnings::add));
            map.ifPresent(bins -> LeakDetector.warnIfCategoriesLeak(sample, bins, warnings::add));
        } else {
            NumberColumn column = NumberColumn.of(sample, field);
            if (column.values().size() <= sample.size() / ROWS_PER_KEPT_VALUE) {
                summary = Optional.of(column);
            }
            baseline = CategoryBaseline.suits(column.values(), spec.drift())
                    ? CategoryBaseline.fit(sample, field, rowsPerWeight)
                    : NumberBaseline.fit(column, rowsPerWeight);
            map = spec.outcome().map(outcome -> config.fit(sample, field, column, warnings::add));
            map.ifPresent(bins -> warnOfLeaks(spec, sample, column, bins, warnings));
        }
        Optional.ofNullable(spec.binning().entries().get(field.name()))
                .ifPresent(entry -> UnusedOptionCheck.warn(entry, sample, field, warnings::add));
        return new FittedColumn(
                field, baseline, summary, map.map(bins -> new Binned(bins, encode(bins, sample))), warnings);
    }

    private static void warnOfLeaks(
            Spec spec, TrainingSample sample, NumberColumn column, BinMap map, List<String> warnings) {
        int before = warnings.size();
        LeakDetector.warnIfLeaking(map.field(), column.values(), column.missing(), sample.size(), warnings::add);
        if (warnings.size() == before) {
            LeakDetector.warnIfBinsLeak(map, warnings::add);
        }
        // A column that the spec lists as a predictor is there on purpose.
        if (spec.predictors().isEmpty()) {
            RowNumberCheck.warn(sample.table(), map.field(), column, warnings::add);
        }
    }

    static BinnedColumn encode(BinMap map, TrainingSample sample) {
        char[] bins = new char[sample.size()];
        if (map.isCategorical()) {
            IntUnaryOperator binOfRow = sample.table().mapCategories(map.field(), map::indexOf);
            for (int row = 0; row < bins.length; row++) {
                bins[row] = (char) binOfRow.applyAsInt(row);
            }
        } else {
            double[] values = sample.table().numbers(map.field());
            for (int row = 0; row < bins.length; row++) {
                bins[row] = (char) map.indexOf(values[row]);
            }
        }
        return new BinnedColumn(bins, map.woes());
    }
}
