package io.woestream;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result for one row.
 *
 * @param features each generated feature and kept column, as a Double, Boolean, String or null
 * @param probability of bad; NaN, like the score, where the model has no target
 * @param score higher is safer
 * @param reasons the predictors that cost the most points, worst first
 */
public record ScoredRecord(
        @Nullable String id,
        String version,
        Map<String, @Nullable Object> features,
        Map<String, String> bins,
        Map<String, Double> woe,
        double probability,
        double score,
        List<String> reasons,
        List<String> flags) {}
