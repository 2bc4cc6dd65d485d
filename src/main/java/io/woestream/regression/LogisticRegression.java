package io.woestream.regression;

import io.woestream.data.InputException;
import io.woestream.data.table.TrainingSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * Fits the log odds of good by maximum likelihood. A row of weight 3 counts as three rows.
 *
 * <ol>
 *   <li>On a large sample, fit a subsample first to get a good starting point.
 *   <li>Take Newton steps, halving any that lowers the likelihood, until the step is negligible.
 *   <li>If there is no maximum, as when the predictors separate goods from bads perfectly, start again with a small
 *       ridge penalty on the coefficients.
 *   <li>Take the standard errors from the inverse of the information matrix.
 * </ol>
 */
public final class LogisticRegression {
    private static final int MAX_STEPS = 40;

    /** Coefficients of WOE are usually near 1. One this large means that goods and bads are perfectly separated. */
    private static final double SEPARATION_COEFFICIENT = 50;

    private static final double RIDGE_WHEN_SEPARABLE = 0.1;

    /** The penalised log-likelihood at some coefficients, with its slope and curvature. */
    private record LikelihoodAtPoint(double value, RealVector gradient, RealMatrix information) {}

    /** A larger sample is first fitted on an eighth of its rows. From there, a few steps over all rows are enough. */
    private static final int LARGE_SAMPLE = 200_000;

    private final TrainingSample sample;
    private final List<BinnedColumn> predictors;
    private final int size;

    private LogisticRegression(TrainingSample sample, List<BinnedColumn> predictors) {
        this.sample = sample;
        this.predictors = predictors;
        size = predictors.size() + 1;
    }

    /** {@code start} is a guess at the coefficients, intercept first. It changes only how long the fit takes. */
    public static RegressionResult fit(TrainingSample sample, List<BinnedColumn> predictors, double[] start) {
        return new LogisticRegression(sample, predictors)
                .maximiseFrom(start, 0)
                .orElseGet(() -> fitPenalised(sample, predictors));
    }

    /** Fits with the ridge penalty at once, for predictors that may separate goods from bads or repeat each other. */
    public static RegressionResult fitPenalised(TrainingSample sample, List<BinnedColumn> predictors) {
        LogisticRegression regression = new LogisticRegression(sample, predictors);
        double meanWeight = IntStream.range(0, sample.size())
                .mapToDouble(sample::weight)
                .average()
                .orElse(1);
        return regression
                .maximiseFrom(interceptOnly(sample, predictors.size()), RIDGE_WHEN_SEPARABLE * meanWeight)
                .orElseThrow(() ->
                        new InputException("the regression does not converge; try fewer or less alike predictors"));
    }

    /** The coefficients of the model that gives every row the sample's odds. */
    public static double[] interceptOnly(TrainingSample sample, int predictors) {
        double goods = 0;
        double bads = 0;
        for (int row = 0; row < sample.size(); row++) {
            if (sample.bad().get(row)) {
                bads += sample.weight(row);
            } else {
                goods += sample.weight(row);
            }
        }
        double[] coefficients = new double[predictors + 1];
        coefficients[0] = StrictMath.log(goods / bads);
        return coefficients;
    }

    /**
     * For each candidate, the z-score of what it would add to a regression on the chosen predictors (Rao's score test).
     * It is positive where a higher WOE goes with more goods than that regression expects.
     */
    public static double[] scoreTests(TrainingSample sample, List<BinnedColumn> chosen, List<BinnedColumn> candidates) {
        RegressionResult fit = fitPenalised(sample, chosen);
        int known = chosen.size() + 1;
        double[] scores = new double[candidates.size()];
        // In batches, since the cost of one evaluation grows with the square of the columns.
        int batch = Math.max(4, known);
        for (int first = 0; first < scores.length; first += batch) {
            List<BinnedColumn> columns = new ArrayList<>(chosen);
            columns.addAll(candidates.subList(first, Math.min(scores.length, first + batch)));
            LikelihoodAtPoint point = new LogisticRegression(sample, columns)
                    .evaluate(Arrays.copyOf(fit.coefficients(), columns.size() + 1), 0);
            for (int c = known; c <= columns.size(); c++) {
                RealVector shared = point.information().getRowVector(c).getSubVector(0, known);
                double own = point.information().getEntry(c, c)
                        - shared.dotProduct(fit.covariance().operate(shared));
                scores[first + c - known] = own > 1e-9 ? point.gradient().getEntry(c) / Math.sqrt(own) : 0;
            }
        }
        return scores;
    }

    private Optional<RegressionResult> maximiseFrom(double[] start, double ridge) {
        if (sample.size() <= LARGE_SAMPLE) {
            return maximise(start, ridge);
        }
        int[] rows =
                IntStream.range(0, sample.size() / 8).map(i -> 8 * i + i % 7).toArray();
        double[] closer = new LogisticRegression(
                        sample.outcomesOf(rows),
                        predictors.stream()
                                .map(predictor -> predictor.selectRows(rows))
                                .toList())
                .maximise(start, ridge)
                .map(RegressionResult::coefficients)
                .orElse(start);
        return maximise(closer, ridge);
    }

    private Optional<RegressionResult> maximise(double[] start, double ridge) {
        RealVector beta = new ArrayRealVector(start);
        LikelihoodAtPoint current = evaluate(beta.toArray(), ridge);
        for (int steps = 0; steps < MAX_STEPS * (ridge > 0 ? 5 : 1); steps++) {
            DecompositionSolver solver;
            try {
                solver = new CholeskyDecomposition(current.information(), 1e-9, 0).getSolver();
            } catch (MathIllegalArgumentException singular) {
                return Optional.empty();
            }
            RealVector step = solver.solve(current.gradient());
            if (step.getLInfNorm() < 1e-7) {
                return Optional.of(new RegressionResult(beta.add(step).toArray(), solver.getInverse(), ridge > 0));
            }
            // Far from the maximum the curvature can be nearly 0 and the step huge, so limit its length.
            step = step.mapMultiply(Math.min(1, 4 / step.getLInfNorm()));
            LikelihoodAtPoint next = evaluate(beta.add(step).toArray(), ridge);
            for (int halvings = 0;
                    halvings < 30 && !(next.value() >= current.value() - 1e-10 * Math.abs(current.value()));
                    halvings++) {
                step = step.mapDivide(2);
                next = evaluate(beta.add(step).toArray(), ridge);
            }
            beta = beta.add(step);
            current = next;
            if (ridge == 0 && (beta.getLInfNorm() > SEPARATION_COEFFICIENT || current.value() > -1e-9)) {
                break;
            }
        }
        return Optional.empty();
    }

    private LikelihoodAtPoint evaluate(double[] beta, double ridge) {
        double[] totals = BlockSums.sum(sample.size(), size * size + size + 1, () -> new LikelihoodAdder(beta));
        RealMatrix information = new Array2DRowRealMatrix(size, size);
        RealVector gradient = new ArrayRealVector(totals, size * size, size);
        double value = totals[totals.length - 1];
        for (int a = 0; a < size; a++) {
            for (int b = 0; b <= a; b++) {
                information.setEntry(a, b, totals[a * size + b]);
                information.setEntry(b, a, totals[a * size + b]);
            }
            if (a > 0) {
                information.addToEntry(a, a, ridge);
                gradient.addToEntry(a, -ridge * beta[a]);
                value -= ridge * beta[a] * beta[a] / 2;
            }
        }
        return new LikelihoodAtPoint(value, gradient, information);
    }

    /** A loop of its own, which the compiler turns into vector instructions. */
    private static void addMultiple(double[] sums, double factor, double[] column, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += factor * column[i];
        }
    }

    /** Adds a block's terms to totals that are laid out as: information matrix, gradient, log-likelihood. */
    private final class LikelihoodAdder implements BlockSums.Adder {
        private final double[] beta;
        private final double[][] design = BlockSums.design(predictors.size());
        private final double[] logOdds = new double[BlockSums.ROWS];
        private final double[] residual = new double[BlockSums.ROWS];
        private final double[] variance = new double[BlockSums.ROWS];

        LikelihoodAdder(double[] beta) {
            this.beta = beta;
        }

        @Override
        public void add(int from, int count, double[] totals) {
            BlockSums.fill(design, predictors, from, count);
            Arrays.fill(logOdds, 0);
            for (int c = 0; c < size; c++) {
                addMultiple(logOdds, beta[c], design[c], count);
            }
            double likelihood = 0;
            // Logarithms are slow, so multiply the terms of rows of weight 1 and take one logarithm for the block. Each
            // factor is at most 2, so the product of 512 cannot overflow.
            double product = 1;
            for (int i = 0; i < count; i++) {
                double weight = sample.weight(from + i);
                double sign = sample.bad().get(from + i) ? -1 : 1;
                double margin = sign * logOdds[i];
                double small = StrictMath.exp(-Math.abs(margin));
                double likelier = 1 / (1 + small);
                residual[i] = weight * sign * (margin >= 0 ? small * likelier : likelier);
                variance[i] = weight * small * likelier * likelier;
                likelihood += weight * Math.min(margin, 0);
                if (weight == 1) {
                    product *= 1 + small;
                } else {
                    likelihood -= weight * StrictMath.log1p(small);
                }
            }
            totals[totals.length - 1] += likelihood - StrictMath.log(product);
            for (int c = 0; c < size; c++) {
                totals[size * size + c] += BlockSums.dot(residual, design[c], count);
            }
            BlockSums.addProducts(design, variance, count, logOdds, totals);
        }
    }
}
