package io.woestream.scorecard;

import io.woestream.data.Sample;
import java.util.List;

/** Weighted correlations between the WOE of predictors. */
public final class Correlations {
    private final int size;
    private final double[] products;

    public Correlations(Sample sample, List<Encoded> predictors) {
        size = predictors.size() + 1;
        products = Blocks.sum(sample.size(), size * size, () -> {
            double[][] design = Blocks.design(predictors.size());
            double[] weights = new double[Blocks.ROWS];
            double[] scratch = new double[Blocks.ROWS];
            return (from, count, totals) -> {
                Blocks.fill(design, predictors, from, count);
                for (int i = 0; i < count; i++) {
                    weights[i] = sample.weight(from + i);
                }
                Blocks.addProducts(design, weights, count, scratch, totals);
            };
        });
    }

    public double between(int a, int b) {
        return covariance(Math.max(a, b) + 1, Math.min(a, b) + 1)
                / Math.sqrt(covariance(a + 1, a + 1) * covariance(b + 1, b + 1));
    }

    private double covariance(int a, int b) {
        return products[a * size + b] - products[a * size] * products[b * size] / products[0];
    }
}
