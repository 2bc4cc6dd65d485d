package io.woestream.train;

import io.woestream.batch.RepeatedIdCheck;
import io.woestream.batch.TargetValueCheck;
import io.woestream.data.BadValueException;
import io.woestream.data.DisplayFormat;
import io.woestream.data.Field;
import io.woestream.data.InputException;
import io.woestream.data.InputLimits;
import io.woestream.data.Messages;
import io.woestream.data.ProgressListener;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.data.TimeRange;
import io.woestream.data.parse.Dataset;
import io.woestream.data.parse.InputSchema;
import io.woestream.data.parse.RowBinder;
import io.woestream.data.table.ColumnTable;
import io.woestream.data.table.TrainingSample;
import io.woestream.model.TargetColumns;
import io.woestream.spec.RepeatPolicy;
import io.woestream.spec.Spec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;

/** The training data in memory, with the columns that the spec needs. */
record TrainingRows(ColumnLayout layout, InputSchema inputs, ColumnTable table) {
    private static final int PROGRESS_EVERY = 1 << 15;

    /** Types come from the first rows. If a later row contradicts them, they are decided again from all rows. */
    static TrainingRows load(Spec spec, Dataset data, ProgressListener progress) {
        try {
            Optional<TrainingRows> rows = tryLoad(spec, data, false, progress);
            if (rows.isPresent()) {
                return rows.get();
            }
        } catch (InputException e) {
            if (!(e.getCause() instanceof BadValueException)) {
                throw e;
            }
        }
        return tryLoad(spec, data, true, progress).orElseThrow();
    }

    void warnOfRepeatedIds(Spec spec, ProgressListener progress) {
        spec.id().flatMap(id -> layout.plan().field(id.text())).ifPresent(id -> {
            RepeatedIdCheck ids = new RepeatedIdCheck();
            for (int index = 0; index < table.size(); index++) {
                ids.add(table.category(id, index), table.has(index, RowFlag.REPEAT));
            }
            ids.warn(spec, layout.plan(), progress::warn);
        });
        if (spec.repeats() == RepeatPolicy.ONCE && !layout.plan().findsRepeats()) {
            progress.warn(
                    "`repeats: once` has no effect, because repeats are found in entity history and no feature keeps any");
        }
    }

    /** The rows to learn from: those in the range whose outcome is known, repeats aside. Others have already fed history. */
    TrainingSample sample(Spec spec, Dataset data, TimeRange range, ProgressListener progress) {
        TargetColumns targetColumns = layout.rowLayout().targetColumns();
        List<Field> targetAndWeight = targetColumns.targetAndWeight();
        Row row = layout.rowLayout().newRow();
        BitSet kept = new BitSet();
        BitSet bad = new BitSet();
        DoubleStream.Builder weights = DoubleStream.builder();
        TargetValueCheck outcomes = new TargetValueCheck();
        Map<String, Boolean> known = new HashMap<>();
        int count = 0;
        int unlabelled = 0;
        for (int index = 0; index < table.size(); index++) {
            table.load(index, row, targetAndWeight);
            if (!range.contains(row.time) || row.has(RowFlag.REPEAT)) {
                continue;
            }
            String outcome = targetColumns.outcomeOf(row);
            if (outcome == null && spec.outcome().isPresent()) {
                unlabelled++;
            } else if (targetColumns.weightOf(row) > 0) {
                kept.set(index);
                bad.set(count++, outcome != null && isBad(outcome, row, targetColumns, known, outcomes));
                if (spec.weight().isPresent()) {
                    weights.add(targetColumns.weightOf(row));
                }
            }
        }
        if (count == 0) {
            throw new InputException(
                    data.name() + " has no rows to train on" + (range.isAll() ? "" : " between --from and --to"));
        }
        if (unlabelled > 0) {
            progress.warn(DisplayFormat.count(unlabelled) + " rows have no target value and are left out");
        }
        validateOutcomes(spec, outcomes, bad.cardinality(), count, progress);
        table.retain(kept::get);
        return new TrainingSample(
                table,
                bad,
                spec.weight()
                        .map(column -> WeightScale.asRowCounts(
                                column.text(), weights.build().toArray(), bad, progress::warn))
                        .orElse(null));
    }

    /** A target has few values, so each is judged and noted once. */
    private static boolean isBad(
            String outcome, Row row, TargetColumns target, Map<String, Boolean> known, TargetValueCheck seen) {
        Boolean bad = known.get(outcome);
        if (bad == null) {
            bad = target.isBad(row);
            seen.add(outcome, bad);
            if (known.size() < InputLimits.CATEGORIES) {
                known.put(outcome, bad);
            }
        }
        return bad;
    }

    private static void validateOutcomes(
            Spec spec, TargetValueCheck seen, int bads, int rows, ProgressListener progress) {
        spec.outcome().ifPresent(outcome -> {
            if (bads == 0 || bads == rows) {
                throw spec.target()
                        .orElseThrow()
                        .error((bads == 0 ? "no" : "every") + " row has the bad value " + Messages.quote(outcome.bad())
                                + " in " + outcome.column() + ", which holds " + seen.values());
            }
            seen.warn(outcome, progress::warn);
        });
    }

    /**
     * Empty if types came from the first rows only, and a later value such as 007 shows that a number column is text.
     */
    private static Optional<TrainingRows> tryLoad(
            Spec spec, Dataset data, boolean profileAllRows, ProgressListener progress) {
        List<String> warnings = new ArrayList<>();
        ColumnLayout layout = ColumnLayout.of(spec, new ColumnTypes(spec, data, profileAllRows), warnings::add);
        RowBinder binder = data.binder(layout.rowLayout().toRead());
        ColumnTable table = layout.rowLayout().newTable();
        table.reserve((int) Math.min(data.estimatedRows() * 1.02, Integer.MAX_VALUE - 8));
        Row row = layout.rowLayout().newRow();
        AtomicInteger badTimes = new AtomicInteger();
        data.read(binder, row, () -> {
            // Checked here, where an error can still name the line.
            layout.rowLayout().targetColumns().requireValidWeight(row);
            if (row.has(RowFlag.BAD_TIME)) {
                badTimes.incrementAndGet();
            }
            table.add(row);
            if (table.size() % PROGRESS_EVERY == 0) {
                progress.step("reading", table.size(), data.estimatedRows());
            }
            return profileAllRows || !binder.sawCode();
        });
        if (!profileAllRows && binder.sawCode()) {
            return Optional.empty();
        }
        warnings.forEach(progress::warn);
        if (2L * badTimes.get() > table.size()) {
            throw spec.time()
                    .orElseThrow()
                    .error(
                            DisplayFormat.count(badTimes.get()) + " of " + DisplayFormat.count(table.size())
                                    + " times in "
                                    + spec.time().orElseThrow().text()
                                    + " cannot be read. Give their format, as in time: {column: ..., format: 'dd/MM/yyyy HH:mm'}");
        }
        if (badTimes.get() > 0) {
            progress.warn(DisplayFormat.count(badTimes.get())
                    + " rows have no usable time; they have no history and feed none");
        }
        InputSchema inputs = layout.inputs();
        return Optional.of(new TrainingRows(
                layout,
                new InputSchema(
                        inputs.fields(),
                        inputs.missing(),
                        inputs.timeSlot(),
                        inputs.timeFormat(),
                        binder.dateOrder(),
                        inputs.modelFormat(),
                        inputs.verbatim()),
                table));
    }
}
