package io.woestream.train;

import io.woestream.binning.BinMap;
import io.woestream.binning.BinRule;
import io.woestream.data.Field;
import io.woestream.data.NumberColumn;
import io.woestream.data.Sample;
import io.woestream.drift.Baseline;
import io.woestream.drift.CategoryBaseline;
import io.woestream.drift.NumberBaseline;
import io.woestream.scorecard.Encoded;
import io.woestream.spec.Spec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What training makes of one predictor. It has bins only where there is a target. */
record FittedColumn(Field field, Baseline baseline, Optional<Binned> binned, List<String> warnings) {

    /** A bin map, and the training rows under it. */
    record Binned(BinMap map, Encoded rows) {}

    static FittedColumn fit(Spec spec, Sample sample, Field field, double rowsPerWeight) {
        List<String> warnings = new ArrayList<>();
        BinRule rule = spec.binning().of(field.name());
        Baseline baseline;
        Optional<BinMap> map;
        if (field.type().isCategorical()) {
            baseline = CategoryBaseline.fit(sample, field, rowsPerWeight);
            map = spec.outcome().map(outcome -> rule.fit(sample, field, warnings::add));
            spec.outcome().ifPresent(outcome -> Leaks.checkCategories(sample, field, warnings::add));
        } else {
            NumberColumn column = NumberColumn.of(sample, field);
            baseline = NumberBaseline.fit(column, rowsPerWeight);
            map = spec.outcome().map(outcome -> rule.fit(sample, field, column, warnings::add));
            spec.outcome()
                    .ifPresent(outcome ->
                            Leaks.check(field, column.values(), column.missing(), sample.size(), warnings::add));
        }
        return new FittedColumn(field, baseline, map.map(bins -> new Binned(bins, encode(bins, sample))), warnings);
    }

    private static Encoded encode(BinMap map, Sample sample) {
        char[] bins = new char[sample.size()];
        for (int row = 0; row < bins.length; row++) {
            bins[row] = (char) map.indexOf(sample.table(), row);
        }
        return new Encoded(bins, map.woes());
    }
}
