package io.woestream.model;

import io.woestream.data.Dataset;
import io.woestream.data.Flag;
import io.woestream.data.InputException;
import io.woestream.data.Inputs;
import io.woestream.data.Node;
import io.woestream.data.NumberColumn;
import io.woestream.data.Numbers;
import io.woestream.data.Progress;
import io.woestream.data.Row;
import io.woestream.data.RowBinder;
import io.woestream.data.Table;
import io.woestream.data.TimeRange;
import io.woestream.data.Times;
import io.woestream.features.FeaturePlan;
import io.woestream.scorecard.Evaluation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;

/** Scores a file in its row order. It is held in memory only where history needs it sorted, or leads need it whole. */
public final class Batch {
    private static final int PROGRESS_EVERY = 1 << 14;

    private final Model model;
    private final Dataset data;
    private final TimeRange range;
    private final Progress progress;
    private final Truth truth;
    private long read;
    private long badTimes;

    /** {@code labelled} asks for the target and weight too. */
    public Batch(Model model, Dataset data, TimeRange range, boolean labelled, Progress progress) {
        this.model = model;
        this.data = data;
        this.range = range;
        this.progress = progress;
        if (!range.isAll() && model.spec().time().isEmpty()) {
            throw new InputException("--from and --to need a model whose spec has `time`");
        }
        boolean labels = model.plan().takesLabels() && has(model.spec().target());
        if (model.plan().takesLabels() && !labels && !labelled) {
            progress.warn(data.name() + " has no target column, so label rates count every transaction as good");
        }
        truth = new Truth(model.spec(), model.plan(), labelled || labels, labelled);
    }

    public Truth truth() {
        return truth;
    }

    /** The row and result are reused from call to call. */
    public void run(BiConsumer<Row, Scored> each) {
        Scorer scorer = model.scorer();
        FeaturePlan plan = model.plan();
        RowBinder binder = data.binder(truth.inputs(scorer.inputs(), plan));
        Row row = new Row(truth.fields().size());
        Scored result = scorer.newResult();
        Runnable emit = () -> {
            if (range.contains(row.time)) {
                scorer.finish(row, result);
                each.accept(row, result);
            }
        };
        if (plan.leads().isEmpty() && (plan.entities().isEmpty() || isInTimeOrder())) {
            LocalHistory history = new LocalHistory(plan);
            readAll(binder, row, () -> {
                scorer.prepare(row);
                history.record(row, truth.isBad(row));
                emit.run();
            });
        } else {
            Table table = new Table(truth.fields());
            readAll(binder, row, () -> table.add(row));
            LocalHistory.fill(table, plan, truth, model.spec().horizon(), range.to());
            for (int index = 0; index < table.size(); index++) {
                table.load(index, row);
                emit.run();
            }
        }
        if (badTimes > 0) {
            progress.warn(Numbers.count((double) badTimes) + " of " + Numbers.count((double) read)
                    + " rows have no usable time and are " + (range.isAll() ? "flagged bad_time" : "left out"));
        }
    }

    /** Compares scores with the outcomes of the rows that have one. */
    public static Evaluation evaluate(Model model, Dataset data, TimeRange range, Progress progress) {
        model.requireScorecard();
        Batch batch = new Batch(model, data, range, true, progress);
        DoubleStream.Builder logOdds = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        BitSet bad = new BitSet();
        int[] rows = {0};
        batch.run((row, result) -> {
            if (batch.truth.outcomeOf(row) != null) {
                bad.set(rows[0]++, batch.truth.isBad(row));
                weights.add(batch.truth.weightOf(row));
                logOdds.add(result.logOdds + 0.0);
            }
        });
        NumberColumn scores = NumberColumn.of(
                logOdds.build().toArray(), rows[0], bad, weights.build().toArray());
        return Evaluation.of(rows[0], scores.values(), model.spec().scaling());
    }

    private boolean has(Optional<Node> column) {
        return column.filter(name -> data.columns().stream().anyMatch(name.text()::equalsIgnoreCase))
                .isPresent();
    }

    private void readAll(RowBinder binder, Row row, Runnable each) {
        data.read(binder, row, () -> {
            badTimes += row.has(Flag.BAD_TIME) ? 1 : 0;
            if (++read % PROGRESS_EVERY == 0) {
                progress.step("scoring", read, data.estimatedRows());
            }
            each.run();
            return true;
        });
    }

    private boolean isInTimeOrder() {
        Inputs inputs = model.fit().inputs();
        if (inputs.timeSlot() < 0) {
            return true;
        }
        Row row = model.scorer().newRow();
        long[] latest = {Times.NONE};
        boolean[] ordered = {true};
        data.read(data.binder(inputs.with(List.of(inputs.fields().get(inputs.timeSlot())))), row, () -> {
            if (!row.has(Flag.BAD_TIME)) {
                ordered[0] = row.time >= latest[0];
                latest[0] = row.time;
            }
            return ordered[0];
        });
        return ordered[0];
    }
}
