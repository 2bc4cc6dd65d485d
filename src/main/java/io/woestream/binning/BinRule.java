package io.woestream.binning;

import io.woestream.data.Field;
import io.woestream.data.InputException;
import io.woestream.data.Names;
import io.woestream.data.Node;
import io.woestream.data.NumberColumn;
import io.woestream.data.Options;
import io.woestream.data.Sample;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** How to bin one column: an algorithm, and the options that all algorithms share. */
public final class BinRule {
    /** The keys that keep their meaning when a column names another algorithm. */
    public static final Set<String> SHARED_KEYS = Set.of("closed", "special", "unseen", "order", "rare_below");

    private static final Map<String, Function<Options, Algorithm>> ALGORITHMS = new LinkedHashMap<>();

    static {
        ALGORITHMS.put("optimal", Optimal::from);
        ALGORITHMS.put("monotone", Monotone::from);
        ALGORITHMS.put("split", Split::from);
        ALGORITHMS.put("merge", Merge::from);
        ALGORITHMS.put("equal_frequency", EqualFrequency::from);
        ALGORITHMS.put("equal_width", EqualWidth::from);
        ALGORITHMS.put("tree", DecisionTree::from);
        ALGORITHMS.put("high_definition", HighDefinition::from);
        ALGORITHMS.put("quantile", Quantile::from);
        ALGORITHMS.put("distinct", Distinct::from);
        ALGORITHMS.put("fixed_width", FixedWidth::from);
        ALGORITHMS.put("std_dev", StdDev::from);
        ALGORITHMS.put("custom", Custom::from);
    }

    final Algorithm algorithm;
    final Closed closed;
    final Unseen unseen;
    final List<List<Node>> special;
    final List<Node> order;
    final double rareBelow;

    /** Reads the options that it knows; the caller rejects any others. */
    public BinRule(Options options) {
        algorithm = options.find("algorithm")
                .map(name -> name.choice("algorithm", ALGORITHMS))
                .orElse(Optimal::from)
                .apply(options);
        closed = options.choice("closed", Closed.LEFT);
        unseen = options.choice("unseen", Unseen.NEUTRAL);
        special = options.optionalItems("special").stream()
                .map(Node::items)
                .filter(pool -> !pool.isEmpty())
                .toList();
        order = options.optionalItems("order");
        rareBelow = options.number("rare_below", Double.NaN, 0, Double.MAX_VALUE);
        requireDistinct(special.stream().flatMap(List::stream).toList());
        requireDistinct(order);
    }

    public static Set<String> algorithmNames() {
        return Collections.unmodifiableSet(ALGORITHMS.keySet());
    }

    public boolean needsTarget() {
        return algorithm.needsTarget();
    }

    public Optional<Node> response() {
        return algorithm.response();
    }

    /** Whether the rule only makes sense for a text column. */
    public boolean impliesText() {
        return !order.isEmpty()
                || (algorithm instanceof Custom custom && !custom.groups().isEmpty());
    }

    public BinMap fit(Sample sample, Field field, Consumer<String> warnings) {
        return field.type().isCategorical()
                ? new CategoryBinner(this, sample, field).fit(warnings)
                : fit(sample, field, NumberColumn.of(sample, field), warnings);
    }

    /** For a caller that has summarised the column already. */
    public BinMap fit(Sample sample, Field field, NumberColumn column, Consumer<String> warnings) {
        return new NumberBinner(this, sample, field).fit(column, warnings);
    }

    /** Runs the algorithm and passes on what it has to say. */
    Algorithm.Cuts cuts(Summary summary, Field field, Consumer<String> warnings) {
        try {
            Algorithm.Cuts cuts = summary.size() == 0 && !(algorithm instanceof Custom)
                    ? new Algorithm.Cuts(new double[0])
                    : algorithm.fit(summary);
            if (!cuts.warning().isEmpty()) {
                warnings.accept("binning " + field.name() + ": " + cuts.warning());
            }
            return cuts;
        } catch (InputException e) {
            throw e.at("binning " + field.name());
        }
    }

    /** Each row's weighted response, where the algorithm has one. */
    Optional<IntToDoubleFunction> responseTerms(Sample sample) {
        return response().map(name -> {
            Field field = sample.table().fields().stream()
                    .filter(candidate -> candidate.name().equals(name.text()) && !candidate.isText())
                    .findFirst()
                    .orElseThrow(() -> name.error("the response " + name.text() + " must be a number column"));
            double[] values = sample.table().numbers(field);
            if (!IntStream.range(0, sample.size()).allMatch(row -> Double.isFinite(values[row] * sample.weight(row)))) {
                throw name.error("the response " + name.text() + " has missing values; every row needs one");
            }
            return row -> values[row] * sample.weight(row);
        });
    }

    static void requireDistinct(List<Node> values) {
        Set<String> seen = new HashSet<>();
        for (Node value : values) {
            if (!seen.add(value.category())) {
                throw value.error(Names.quote(value.text()) + " is listed twice");
            }
        }
    }
}
