package io.woestream.batch;

import static java.util.Objects.requireNonNull;

import io.woestream.data.ColumnNames;
import io.woestream.data.DisplayFormat;
import io.woestream.data.Field;
import io.woestream.data.IdOrder;
import io.woestream.data.InputException;
import io.woestream.data.Numbers;
import io.woestream.data.ProgressListener;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.data.TimeRange;
import io.woestream.data.Times;
import io.woestream.data.parse.Dataset;
import io.woestream.data.parse.InputSchema;
import io.woestream.data.parse.RowBinder;
import io.woestream.data.table.ColumnTable;
import io.woestream.data.table.NumberColumn;
import io.woestream.data.table.ValueDistribution;
import io.woestream.decision.DecisionTotals;
import io.woestream.document.DocNode;
import io.woestream.features.FeaturePlan;
import io.woestream.model.Model;
import io.woestream.model.RowLayout;
import io.woestream.model.ScoreBuffer;
import io.woestream.model.Scorer;
import io.woestream.model.TargetColumns;
import io.woestream.scorecard.CutOff;
import io.woestream.scorecard.Evaluation;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scores a data set, and gives the results in its row order. Rows are streamed, unless history needs them sorted by
 * time or a lead feature needs later rows: then they are all held in memory.
 */
public final class BatchScorer {
    private static final int PROGRESS_EVERY = 1 << 14;

    private final Model model;
    private final Dataset data;
    private final TimeRange range;
    private final ProgressListener progress;
    private final RowLayout layout;
    private final TargetColumns targetColumns;
    private final TargetValueCheck targetValues = new TargetValueCheck();
    private final RepeatedIdCheck ids = new RepeatedIdCheck();
    private final boolean checksIds;
    private long rowsRead;
    private long badTimes;
    private long earliestTime = Long.MAX_VALUE;

    /** {@code labelled} asks for the target too, and the weight if the data has it. */
    public BatchScorer(Model model, Dataset data, TimeRange range, boolean labelled, ProgressListener progress) {
        this(model, data, range, labelled, labelled, progress);
    }

    BatchScorer(
            Model model,
            Dataset data,
            TimeRange range,
            boolean labelled,
            boolean withWeight,
            ProgressListener progress) {
        this.model = model;
        this.data = data;
        this.range = range;
        this.progress = progress;
        if (!range.isAll() && model.spec().time().isEmpty()) {
            throw new InputException("--from and --to need a model whose spec has `time`");
        }
        boolean feedsLabelRates =
                model.plan().takesLabels() && hasColumn(model.spec().target());
        if (model.plan().takesLabels() && !feedsLabelRates && !labelled) {
            progress.warn(data.name() + " has no target column, so label rates count every transaction as good");
        }
        boolean weighted = withWeight && hasColumn(model.spec().weight());
        if (labelled && !weighted) {
            model.spec()
                    .weight()
                    .ifPresent(weight -> progress.warn(
                            data.name() + " has no column " + weight.text() + ", so each row counts once"));
        }
        // A repeat changes other rows' scores only through history, and an evaluation by counting twice.
        checksIds = labelled || !model.plan().entities().isEmpty();
        layout = RowLayout.forScoring(model, labelled || feedsLabelRates, weighted);
        targetColumns = layout.targetColumns();
    }

    public TargetColumns targetColumns() {
        return targetColumns;
    }

    /** The earliest usable time read so far, in the range or not. History has been given nothing before it. */
    long earliestTime() {
        return earliestTime;
    }

    /** The row and result are reused from call to call. */
    public void run(BiConsumer<Row, ScoreBuffer> each) {
        ScoreBuffer result = model.scorer().newResult();
        forEachInRange(true, row -> {
            model.scorer().finish(row, result);
            each.accept(row, result);
        });
    }

    /** Scores and encodes on every core, and gives {@code out} the bytes in the rows' order, on the calling thread. */
    public void encode(RowEncoder encoder, Consumer<byte[]> out) {
        boolean preparedInOrder = checksIds || !model.plan().leads().isEmpty();
        try (ScoringWorkers workers = new ScoringWorkers(
                model.scorer(),
                !preparedInOrder,
                encoder,
                out,
                Runtime.getRuntime().availableProcessors())) {
            try {
                forEachInRange(preparedInOrder, workers::add);
            } catch (InputException e) {
                // The rows before a bad one still reach a pipe.
                workers.flush();
                throw e;
            }
            workers.flush();
        }
    }

    /** Gives each row with its history. Only a model with no history and no leads may leave the rows unprepared. */
    private void forEachInRange(boolean prepared, Consumer<Row> each) {
        Scorer scorer = model.scorer();
        FeaturePlan plan = model.plan();
        RowBinder binder = data.binder(layout.toRead());
        Row row = layout.newRow();
        Runnable emit = () -> {
            // Rows after the range are not given to history, so their repeats are not flagged.
            if (checksIds && (!plan.findsRepeats() || range.contains(row.time))) {
                ids.add(scorer.idOf(row), row.has(RowFlag.REPEAT));
            }
            if (range.contains(row.time)) {
                each.accept(row);
            }
        };
        if (!prepared) {
            readAll(binder, row, emit);
        } else if (plan.leads().isEmpty() && (plan.entities().isEmpty() || isInTimeOrder())) {
            InMemoryHistory history = new InMemoryHistory(plan, 0);
            readAll(binder, row, () -> {
                scorer.prepare(row);
                history.record(row, targetColumns.isBad(row));
                emit.run();
            });
        } else {
            ColumnTable table = layout.newTable();
            readAll(binder, row, () -> table.add(row));
            InMemoryHistory.fill(table, plan, targetColumns, model.spec(), range.to());
            for (int index = 0; index < table.size(); index++) {
                table.load(index, row);
                emit.run();
            }
        }
        model.spec().outcome().ifPresent(target -> targetValues.warn(target, progress::warn));
        ids.warn(model.spec(), plan, progress::warn);
        if (badTimes > 0) {
            progress.warn(DisplayFormat.count((double) badTimes) + " of " + DisplayFormat.count((double) rowsRead)
                    + " rows have no usable time and are " + (range.isAll() ? "flagged bad_time" : "left out"));
        }
    }

    /** Compares scores with the outcomes of the rows that have one, repeats aside. */
    public static Evaluation evaluate(Model model, Dataset data, TimeRange range, ProgressListener progress) {
        model.requireScorecard();
        BatchScorer batch = new BatchScorer(model, data, range, true, progress);
        DoubleStream.Builder logOdds = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        DoubleStream.Builder scores = DoubleStream.builder();
        Optional<DecisionTotals> decisions = model.scorer().policy().map(DecisionTotals::new);
        BitSet bad = new BitSet();
        AtomicInteger rows = new AtomicInteger();
        batch.run((row, result) -> {
            if (batch.targetColumns.outcomeOf(row) != null && !row.has(RowFlag.REPEAT)) {
                bad.set(rows.getAndIncrement(), batch.targetColumns.isBad(row));
                weights.add(batch.targetColumns.weightOf(row));
                logOdds.add(Numbers.withoutNegativeZero(result.logOdds));
                scores.add(Numbers.withoutNegativeZero(result.score));
                decisions.ifPresent(tally -> tally.add(
                        requireNonNull(result.outcome),
                        batch.targetColumns.isBad(row),
                        batch.targetColumns.weightOf(row)));
            }
        });
        double[] rowWeights = weights.build().toArray();
        Function<DoubleStream.Builder, ValueDistribution> distribution =
                values -> NumberColumn.of(values.build().toArray(), rows.get(), bad, rowWeights)
                        .values();
        return Evaluation.of(
                        rows.get(),
                        distribution.apply(logOdds),
                        model.requireScorecard().scaling())
                .with(
                        CutOff.table(distribution.apply(scores), model.spec().cutOffs()),
                        decisions.map(DecisionTotals::counts).orElse(List.of()),
                        bad.cardinality());
    }

    private boolean hasColumn(Optional<DocNode> column) {
        return column.flatMap(name -> ColumnNames.find(name.text(), data.columns()))
                .isPresent();
    }

    private void readAll(RowBinder binder, Row row, Runnable each) {
        data.read(binder, row, () -> {
            badTimes += row.has(RowFlag.BAD_TIME) ? 1 : 0;
            earliestTime = row.has(RowFlag.BAD_TIME) ? earliestTime : Math.min(earliestTime, row.time);
            String outcome = targetColumns.outcomeOf(row);
            if (outcome != null && range.contains(row.time)) {
                targetValues.add(outcome, targetColumns.isBad(row));
            }

            if (++rowsRead % PROGRESS_EVERY == 0) {
                progress.step("scoring", rowsRead, data.estimatedRows());
            }
            each.run();
            return true;
        });
    }

    private boolean isInTimeOrder() {
        InputSchema inputs = model.parts().inputs();
        if (inputs.timeSlot() < 0) {
            return true;
        }
        Row row = model.scorer().newRow();
        Field id = model.spec().tieBreaker(model.plan());
        TimeOrderCheck check = new TimeOrderCheck();
        List<Field> columns = Stream.concat(Stream.of(inputs.fields().get(inputs.timeSlot())), Stream.ofNullable(id))
                .distinct()
                .toList();
        data.read(
                data.binder(inputs.with(columns)), row, () -> check.accept(row, id == null ? null : row.category(id)));
        return check.ordered;
    }

    /** Tells whether rows are in order of time and then id. Rows with no usable time are ignored. */
    private static final class TimeOrderCheck {
        private long latest = Times.NONE;
        private @Nullable String latestId;
        private boolean ordered = true;

        boolean accept(Row row, @Nullable String id) {
            if (!row.has(RowFlag.BAD_TIME)) {
                ordered = row.time > latest || (row.time == latest && IdOrder.compare(latestId, id) <= 0);
                latestId = id;
                latest = row.time;
            }
            return ordered;
        }
    }
}
