package io.woestream.model;

import io.woestream.binning.CellMap;
import io.woestream.data.EnumNames;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.data.parse.InputSchema;
import io.woestream.decision.DecisionPolicy;
import io.woestream.features.FeaturePlan;
import io.woestream.scorecard.Evaluation;
import io.woestream.scorecard.Predictor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A model compiled for scoring. A row goes through {@link #prepare}, then entity history, then {@link #finish}. It
 * knows nothing of files or Kafka, and threads may share it.
 */
public final class Scorer {
    private final String name;
    private final String version;
    private final FeaturePlan plan;
    private final InputSchema inputs;
    private final List<Consumer<Row>> afterHistory;
    private final List<Field> features;
    private final @Nullable Field id;
    private final @Nullable ScoreAdder adder;
    private final List<CellMap> maps;
    private final List<String> names;
    private final CellFinder cellFinder;
    private final ColumnFlags columnFlags;
    private final int maxReasons;
    private final @Nullable DecisionPolicy policy;

    Scorer(TrainedParts parts, String version) {
        this.name = parts.spec().name();
        this.version = version;
        plan = parts.plan();
        afterHistory = plan.loadAfterHistory(parts.fittedFeatures());
        id = parts.spec().id().map(column -> ModelFormat.field(column, plan)).orElse(null);
        features = Stream.concat(
                        plan.generated().stream(),
                        parts.spec().keep().stream().map(column -> ModelFormat.field(column, plan)))
                .distinct()
                .toList();
        adder = parts.scorecard().map(ScoreAdder::new).orElse(null);
        maps = parts.predictors().stream()
                .filter(Predictor::selected)
                .map(Predictor::map)
                .toList();
        names = maps.stream().map(CellMap::name).toList();
        cellFinder = new CellFinder(maps);
        // Models of format 1 do not flag a missing value.
        columnFlags = new ColumnFlags(maps, parts.inputs().modelFormat() >= 2);
        maxReasons = Math.min(maps.size(), parts.spec().points().reasons());

        policy = parts.spec()
                .decision()
                .map(section -> new DecisionPolicy(section, plan, parts.inputs()))
                .orElse(null);
        // A column that only a dropped predictor read is not asked of live records.
        Set<Field> needed = new HashSet<>(features);
        parts.driftLayout().columns().forEach(column -> needed.add(column.field()));
        maps.forEach(map -> map.sides().forEach(side -> needed.add(side.field())));
        needed.add(id);
        needed.addAll(policy == null ? List.of() : policy.columns());
        inputs = parts.inputs()
                .with(parts.inputs().fields().stream()
                        .filter(field -> needed.contains(field)
                                || plan.used().contains(field.name())
                                || field.slot() == parts.inputs().timeSlot())
                        .toList());
    }

    public String name() {
        return name;
    }

    public String version() {
        return version;
    }

    /** The columns that scoring reads. */
    public InputSchema inputs() {
        return inputs;
    }

    /** What a scored record carries: the generated features and the kept columns. */
    public List<Field> features() {
        return features;
    }

    /** The selected predictors' cell maps. */
    public List<CellMap> maps() {
        return maps;
    }

    /** Empty where the spec has no {@code decision} section. */
    public Optional<DecisionPolicy> policy() {
        return Optional.ofNullable(policy);
    }

    public @Nullable String idOf(Row row) {
        return id == null ? null : row.category(id);
    }

    public Row newRow() {
        return new Row(plan.fields().size());
    }

    public ScoreBuffer newResult() {
        return new ScoreBuffer(
                maps.size(), cellFinder.columnCount(), maxReasons, policy == null ? new Row(0) : policy.newOperands());
    }

    /** Computes the features that do not depend on history. History may then store them. */
    public void prepare(Row row) {
        plan.runBeforeHistory(row);
    }

    /** Computes the remaining features, the score and the decision. */
    public void finish(Row row, ScoreBuffer result) {
        for (int i = 0; i < afterHistory.size(); i++) {
            afterHistory.get(i).accept(row);
        }
        if (adder == null) {
            return;
        }
        cellFinder.fill(row, result);
        adder.fill(result);
        result.probability = Evaluation.probabilityOfBad(result.logOdds);
        if (policy != null) {
            result.outcome = policy.decide(row, result.score, result.probability, result.ruleOperands);
        }
    }

    /** The warnings on a scored row: each column with a category or gap new to it, then its {@link RowFlag}s. */
    public List<String> flags(Row row, ScoreBuffer result) {
        List<String> flags = new ArrayList<>(0);
        columnFlags.addTo(flags, result.bins);
        if (row.flags != 0) {
            Arrays.stream(RowFlag.values()).filter(row::has).map(EnumNames::of).forEach(flags::add);
        }
        return flags;
    }

    public List<String> reasons(ScoreBuffer result) {
        return Arrays.stream(result.reasons, 0, result.reasonCount)
                .mapToObj(names::get)
                .toList();
    }

    /** Every flag that {@link #flags} can return for this model. */
    public List<String> possibleFlags() {
        return Stream.concat(
                        columnFlags.possible().stream(),
                        Arrays.stream(RowFlag.values())
                                .filter(flag -> flag != RowFlag.REPEAT || plan.findsRepeats())
                                .map(EnumNames::of))
                .toList();
    }
}
