package io.woestream.binning;

import io.woestream.data.InputException;
import io.woestream.data.Limits;
import io.woestream.data.Node;
import io.woestream.data.Numbers;
import io.woestream.data.Options;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.IntStream;

/** A one-column decision tree, grown best leaf first, with cuts at midpoints. */
record DecisionTree(
        Criterion criterion, int maxDepth, int maxBins, double minCount, boolean allowPure, Optional<Node> response)
        implements Algorithm {

    /** What a split should reduce. */
    enum Criterion {
        GINI,
        ENTROPY,
        SQUARED_ERROR
    }

    private record Leaf(int from, int to, int depth, int bestPosition, double gain) {}

    static DecisionTree from(Options options) {
        Criterion criterion = options.choice("criterion", Criterion.GINI);
        Optional<Node> response = options.find("response");
        if (response.isPresent() != (criterion == Criterion.SQUARED_ERROR)) {
            throw options.error("'response' and 'criterion: squared_error' go together");
        }
        return new DecisionTree(
                criterion,
                options.integer("max_depth", Integer.MAX_VALUE, 1, Limits.BINS),
                options.integer(
                        "max_num_bins", options.find("max_depth").isPresent() ? Limits.BINS : 6, 2, Limits.BINS),
                options.number("min_count", 0, 0, Double.MAX_VALUE),
                true,
                response);
    }

    @Override
    public Cuts fit(Summary summary) {
        if (minCount > summary.totals().all()) {
            throw new InputException("min_count " + Numbers.format(minCount) + " cannot be met: the data has only "
                    + Numbers.count(summary.totals().all()) + " rows");
        }
        return new Cuts(summary.cutsAtMidpoints(positions(summary)));
    }

    @Override
    public boolean needsTarget() {
        return response.isEmpty();
    }

    int[] positions(Summary summary) {
        Queue<Leaf> leaves = new PriorityQueue<>(
                Comparator.comparingDouble(Leaf::gain).reversed().thenComparingInt(Leaf::from));
        leaves.add(leaf(summary, 0, summary.size(), 0));
        IntStream.Builder chosen = IntStream.builder();
        while (leaves.size() < maxBins && leaves.element().gain() > 0) {
            Leaf parent = leaves.remove();
            chosen.add(parent.bestPosition());
            leaves.add(leaf(summary, parent.from(), parent.bestPosition(), parent.depth() + 1));
            leaves.add(leaf(summary, parent.bestPosition(), parent.to(), parent.depth() + 1));
        }
        return chosen.build().sorted().toArray();
    }

    private Leaf leaf(Summary summary, int from, int to, int depth) {
        int bestPosition = -1;
        double bestGain = 0;
        for (int position = from + 1; position < to && depth < maxDepth; position++) {
            double gain = gain(summary, from, position, to);
            // The margin keeps rounding from breaking a tie, which goes to the lower cut.
            if (gain > bestGain * (1 + 1e-12) && allows(summary, from, position) && allows(summary, position, to)) {
                bestGain = gain;
                bestPosition = position;
            }
        }
        return new Leaf(from, to, depth, bestPosition, bestGain);
    }

    private boolean allows(Summary summary, int from, int to) {
        return summary.weight(from, to) >= minCount
                && (allowPure || (summary.good(from, to) > 0 && summary.bad(from, to) > 0));
    }

    /** For a yes-or-no outcome Gini impurity is twice the squared error, so one formula serves both. */
    private double gain(Summary summary, int from, int middle, int to) {
        double left = summary.weight(from, middle);
        double right = summary.weight(middle, to);
        boolean numeric = criterion == Criterion.SQUARED_ERROR;
        double leftPart = (numeric ? summary.response(from, middle) : summary.bad(from, middle)) * right;
        double rightPart = (numeric ? summary.response(middle, to) : summary.bad(middle, to)) * left;
        double gap = leftPart - rightPart;
        if (Math.abs(gap) <= 1e-13 * Math.abs(leftPart)) {
            return 0;
        }
        if (criterion == Criterion.ENTROPY) {
            return Measures.entropy(summary.good(from, to), summary.bad(from, to))
                    - Measures.entropy(summary.good(from, middle), summary.bad(from, middle))
                    - Measures.entropy(summary.good(middle, to), summary.bad(middle, to));
        }
        return gap * gap / (left * right * (left + right));
    }
}
