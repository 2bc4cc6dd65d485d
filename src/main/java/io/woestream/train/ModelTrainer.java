package io.woestream.train;

import io.woestream.batch.InMemoryHistory;
import io.woestream.binning.BinMap;
import io.woestream.data.DisplayFormat;
import io.woestream.data.Field;
import io.woestream.data.InputException;
import io.woestream.data.Numbers;
import io.woestream.data.ProgressListener;
import io.woestream.data.Row;
import io.woestream.data.TimeRange;
import io.woestream.data.parse.Dataset;
import io.woestream.data.table.NumberColumn;
import io.woestream.data.table.TrainingSample;
import io.woestream.data.table.ValueDistribution;
import io.woestream.decision.DecisionPolicy;
import io.woestream.document.DocNode;
import io.woestream.document.DocNodes;
import io.woestream.drift.DriftBaseline;
import io.woestream.drift.DriftCountsLayout;
import io.woestream.features.FeaturePlan;
import io.woestream.features.FeatureStep;
import io.woestream.model.Model;
import io.woestream.model.ModelFormat;
import io.woestream.model.ModelProvenance;
import io.woestream.model.TrainedParts;
import io.woestream.scorecard.CutOff;
import io.woestream.scorecard.Evaluation;
import io.woestream.scorecard.Predictor;
import io.woestream.scorecard.Scorecard;
import io.woestream.spec.Spec;
import io.woestream.util.ParallelRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fits a spec to data, in these steps:
 *
 * <ol>
 * <li>Read the rows into memory, and compute features and history in time order.
 * <li>Keep the rows in the time range whose outcome is known, and fit the features that learn from data.
 * <li>Bin each candidate predictor, and record its distribution as the baseline for drift.
 * <li>Select predictors and fit the scorecard, by the spec's method. A spec with no target has no bins and no scorecard.
 * </ol>
 */
public final class ModelTrainer {
    /** About what summarising one number column needs for each row, at its peak. */
    private static final long WORKING_BYTES_PER_ROW = 72;

    private static final int ROWS_PER_JOB = 1 << 14;
    private static final double NOTABLE_AUC_LOSS = 0.002;

    private final Spec spec;
    private final TimeRange range;
    private final TrainingRows rows;
    private final TrainingSample allRows;
    private final long historyStart;
    private final CompletableFuture<String> checksum;

    /** Reads the data and computes its history, which is all that does not depend on the rows to be fitted. */
    public ModelTrainer(Spec spec, Dataset data, TimeRange range, ProgressListener progress) {
        if (!range.isAll() && spec.time().isEmpty()) {
            throw new InputException("--from and --to need a spec with `time`");
        }
        this.spec = spec;
        this.range = range;
        checksum = CompletableFuture.supplyAsync(data::sha256);
        rows = TrainingRows.load(spec, data, progress);
        FeaturePlan plan = rows.layout().plan();
        progress.step("computing features", 0, 0);
        InMemoryHistory.fill(rows.table(), plan, rows.layout().rowLayout().targetColumns(), spec, range.to());
        TiedTimesCheck.warn(spec, plan, rows.table(), progress);
        rows.warnOfRepeatedIds(spec, progress);
        historyStart = DriftLayoutFitter.earliestTime(rows.table());
        allRows = rows.sample(spec, data, range, progress);
    }

    public static Model train(Spec spec, Dataset data, TimeRange range, ProgressListener progress) {
        return new ModelTrainer(spec, data, range, progress).fit(progress);
    }

    public Model fit(ProgressListener progress) {
        return fit(allRows, progress);
    }

    /** Measures the spec on rows that its models were not fitted to. It needs a target. */
    public CrossValidation crossValidate(int folds, ProgressListener progress) {
        return new CrossValidator(allRows, spec.time().isPresent(), part -> fit(part, warning -> {}))
                .run(folds, progress);
    }

    private Model fit(TrainingSample sample, ProgressListener progress) {
        FeaturePlan plan = rows.layout().plan();
        List<DocNode> fitted = fitAfterHistorySteps(plan, sample, progress);

        double rowsPerWeight = DriftBaseline.rowsPerWeight(sample);
        List<FittedColumn> columns = fitColumns(spec, sample, rows.layout().predictors(), rowsPerWeight, progress);
        ModelProvenance provenance = new ModelProvenance(
                sample.size(), ParallelRunner.await(checksum), range, ModelProvenance.currentRelease());
        DriftLayoutFitter drift =
                new DriftLayoutFitter(spec, plan, rows.inputs().timeSlot(), sample, historyStart);
        int threads = binningThreads(sample, columns.size());
        if (spec.outcome().isEmpty()) {
            DriftCountsLayout driftLayout = new DriftCountsLayout(drift.columns(columns, List.of(), threads));
            return ModelFormat.toModel(new TrainedParts(
                    spec,
                    rows.inputs(),
                    plan,
                    fitted,
                    List.of(),
                    Optional.empty(),
                    driftLayout,
                    Optional.empty(),
                    provenance));
        }

        progress.step("fitting the scorecard", 0, 0);
        FittedScorecard chosen = fitScorecard(sample, columns, progress);
        Scorecard scorecard = chosen.scorecard();
        warnAbout(scorecard, progress);
        List<BinMap> maps = scorecard.predictors().stream()
                .flatMap(predictor -> predictor.map().sides().stream())
                .toList();
        Set<Field> read = maps.stream().map(BinMap::field).collect(Collectors.toSet());
        List<FittedColumn> selected =
                columns.stream().filter(column -> read.contains(column.field())).toList();
        List<DriftCountsLayout.MonitoredColumn> monitored = new ArrayList<>(drift.columns(selected, maps, threads));
        double[] scores = forEachRow(sample, chosen.cells(), scorecard::score);
        double[] logOdds = forEachRow(sample, chosen.cells(), scorecard::logOdds);
        CompletableFuture<Evaluation> ranking = CompletableFuture.supplyAsync(
                () -> Evaluation.of(
                        sample.size(),
                        NumberColumn.of(logOdds, sample.size(), sample.bad(), sample.weights())
                                .values(),
                        scorecard.scaling()),
                threads > 1 ? ForkJoinPool.commonPool() : Runnable::run);
        NumberColumn byScore = NumberColumn.of(scores, sample.size(), sample.bad(), sample.weights());
        monitored.add(drift.score(scores, byScore, selected, rowsPerWeight));
        List<CutOff> cutOffs = CutOff.table(byScore.values(), spec.cutOffs());
        Evaluation training = ParallelRunner.await(ranking)
                .with(
                        cutOffs,
                        spec.decision()
                                .map(section -> DecisionCheck.run(
                                        new DecisionPolicy(section, plan, rows.inputs()),
                                        sample,
                                        scores,
                                        logOdds,
                                        progress::warn))
                                .orElse(List.of()),
                        sample.bad().cardinality());
        warnOfCoarsePoints(training, byScore.values(), progress);
        return ModelFormat.toModel(new TrainedParts(
                spec,
                rows.inputs(),
                plan,
                fitted,
                chosen.predictors(),
                Optional.of(scorecard),
                new DriftCountsLayout(monitored),
                Optional.of(training),
                provenance));
    }

    private FittedScorecard fitScorecard(TrainingSample sample, List<FittedColumn> columns, ProgressListener progress) {
        List<FittedColumn.Binned> binned =
                columns.stream().map(column -> column.binned().orElseThrow()).toList();
        PredictorSelector selector = new PredictorSelector(spec, rows.layout().plan(), sample, binned);
        return spec.method().isBoosted()
                ? new BoostedFitter(spec, sample, progress)
                        .fit(
                                binned.stream().map(FittedColumn.Binned::map).toList(),
                                selector.filterForBoosting(),
                                binningThreads(sample, 2 * columns.size()))
                : selector.run();
    }

    /** AUC is that of the probability, which whole points on a short scale cannot follow. */
    private void warnOfCoarsePoints(Evaluation training, ValueDistribution scores, ProgressListener progress) {
        double auc = scores.concordantPairs() / training.bad() / (training.weight() - training.bad());
        if (spec.points().round() && auc < training.auc() - NOTABLE_AUC_LOSS) {
            progress.warn("whole points lower the score's AUC from " + DisplayFormat.fixed(training.auc(), 4) + " to "
                    + DisplayFormat.fixed(auc, 4) + "; widen the scale with `pdo` or `range`");
        }
    }

    private static void warnAbout(Scorecard scorecard, ProgressListener progress) {
        if (scorecard.predictors().isEmpty()) {
            progress.warn("no predictor was selected, so every row gets the same score");
        }
        if (scorecard.separable()) {
            String names = scorecard.predictors().stream()
                    .filter(predictor -> predictor.map() instanceof BinMap column && column.separates())
                    .map(Predictor::name)
                    .collect(Collectors.joining(", "));
            progress.warn("the predictors separate some goods from bads perfectly"
                    + (names.isEmpty() ? "" : " (see the bins of " + names + ")")
                    + ", so a small penalty holds the coefficients and their standard errors mean little");
        }
    }

    /** Each step is fitted on what the steps before it made, and then run as a saved model would run it. */
    private static List<DocNode> fitAfterHistorySteps(
            FeaturePlan plan, TrainingSample sample, ProgressListener progress) {
        List<DocNode> states = new ArrayList<>();
        Row row = new Row(sample.table().fields().size());
        for (FeatureStep step : plan.afterHistory()) {
            Consumer<Row> run = FeaturePlan.load(step, fitted -> {
                states.add(DocNodes.of(
                        fitted.fit().learn(sample, progress::warn),
                        "fitted " + fitted.outputs().get(0).name()));
                return states.get(states.size() - 1);
            });
            List<Field> inputs = step.inputs();
            List<Field> outputs = step.outputs();
            for (int index = 0; index < sample.size(); index++) {
                sample.table().load(index, row, inputs);
                run.accept(row);
                sample.table().store(index, row, outputs);
            }
        }
        return states;
    }

    /** As many as there is memory for, beside the table and this many columns of bin indexes. */
    private static int binningThreads(TrainingSample sample, int codedColumns) {
        long tableBytes =
                (long) sample.size() * (Double.BYTES * sample.table().fields().size() + Character.BYTES * codedColumns);
        long threadsThatFit = (Runtime.getRuntime().maxMemory() - tableBytes) / (WORKING_BYTES_PER_ROW * sample.size());
        return (int) Math.max(1, Math.min(threadsThatFit, Runtime.getRuntime().availableProcessors()));
    }

    private static List<FittedColumn> fitColumns(
            Spec spec, TrainingSample sample, List<Field> predictors, double rowsPerWeight, ProgressListener progress) {
        int threads = binningThreads(sample, predictors.size());
        AtomicInteger done = new AtomicInteger();
        List<FittedColumn> columns = ParallelRunner.map(predictors, threads, field -> {
            progress.step("binning", done.getAndIncrement(), predictors.size());
            return FittedColumn.fit(spec, sample, field, rowsPerWeight);
        });
        columns.forEach(column -> column.warnings().forEach(progress::warn));
        return columns;
    }

    /** For each training row, a figure computed from its bins, such as its score. */
    private static double[] forEachRow(TrainingSample sample, List<char[]> cells, ToDoubleFunction<int[]> figure) {
        char[][] encoded = cells.toArray(char[][]::new);
        double[] values = new double[sample.size()];
        IntStream.rangeClosed(0, values.length / ROWS_PER_JOB).parallel().forEach(job -> {
            int[] bins = new int[encoded.length];
            for (int row = job * ROWS_PER_JOB; row < Math.min(values.length, (job + 1L) * ROWS_PER_JOB); row++) {
                for (int p = 0; p < bins.length; p++) {
                    bins[p] = encoded[p][row];
                }
                values[row] = Numbers.withoutNegativeZero(figure.applyAsDouble(bins));
            }
        });
        return values;
    }
}
