package io.woestream.model;

import io.woestream.scorecard.Predictor;
import io.woestream.scorecard.Scorecard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Adds up a row's cells into its log odds and score, and picks its reasons: the predictors whose cells lose the most
 * points against their best. Ties go to the earlier predictor. All cells are in flat tables, and one pass does it all.
 */
final class ScoreAdder {
    private static final int NO_COST = Integer.MAX_VALUE;

    private record Cost(int predictor, int entry, double points) {}

    private final double intercept;
    private final double basePoints;
    /** Where each predictor's cells begin in the tables. */
    private final int[] firstEntry;

    private final double[] logOdds;
    private final double[] points;
    /** The cell's rank among all cells, costliest first, so that scoring only compares integers. */
    private final int[] ranks;

    private final int[] predictorByRank;

    ScoreAdder(Scorecard scorecard) {
        List<Predictor> predictors = scorecard.predictors();
        intercept = scorecard.intercept().coefficient();
        basePoints = scorecard.basePoints();
        logOdds = predictors.stream()
                .flatMapToDouble(predictor -> Arrays.stream(predictor.logOdds()))
                .toArray();
        points = new double[logOdds.length];
        firstEntry = new int[predictors.size()];
        List<Cost> costs = new ArrayList<>();
        for (int p = 0; p < firstEntry.length; p++) {
            firstEntry[p] = costs.size();
            for (int cell = 0; cell < predictors.get(p).logOdds().length; cell++) {
                points[costs.size()] = scorecard.points(p, cell);
                costs.add(new Cost(p, costs.size(), scorecard.bestPoints(p) - scorecard.points(p, cell)));
            }
        }
        costs.sort(Comparator.comparingDouble(Cost::points).reversed());
        predictorByRank = costs.stream().mapToInt(Cost::predictor).toArray();
        ranks = new int[costs.size()];
        for (int rank = 0; rank < ranks.length; rank++) {
            ranks[costs.get(rank).entry()] = costs.get(rank).points() > 0 ? rank : NO_COST;
        }
    }

    /** Fills in the log odds, the score and the reasons from {@link ScoreBuffer#bins}. */
    void fill(ScoreBuffer result) {
        double odds = intercept;
        double score = basePoints;
        int first = NO_COST;
        int second = NO_COST;
        int third = NO_COST;
        int fourth = NO_COST;
        for (int p = 0; p < firstEntry.length; p++) {
            int entry = firstEntry[p] + result.bins[p];
            odds += logOdds[entry];
            score += points[entry];
            // Keeps the four lowest ranks in order, without a branch that the CPU could not predict.
            int rank = ranks[entry];
            fourth = Math.min(fourth, Math.max(third, rank));
            third = Math.min(third, Math.max(second, rank));
            second = Math.min(second, Math.max(first, rank));
            first = Math.min(first, rank);
        }
        result.logOdds = odds;
        result.score = score;
        result.reasonCount = 0;
        addReason(first, result);
        addReason(second, result);
        addReason(third, result);
        addReason(fourth, result);
        for (int rank = fourth; rank != NO_COST && result.reasonCount < result.reasons.length; ) {
            rank = rankAfter(rank, result.bins);
            addReason(rank, result);
        }
    }

    private void addReason(int rank, ScoreBuffer result) {
        if (rank != NO_COST && result.reasonCount < result.reasons.length) {
            result.reasons[result.reasonCount++] = predictorByRank[rank];
        }
    }

    private int rankAfter(int previous, int[] cells) {
        int next = NO_COST;
        for (int p = 0; p < firstEntry.length; p++) {
            int rank = ranks[firstEntry[p] + cells[p]];
            // Means "rank <= previous ? NO_COST : rank", again without a branch.
            next = Math.min(next, rank | (((rank - previous - 1) >> 31) & NO_COST));
        }
        return next;
    }
}
