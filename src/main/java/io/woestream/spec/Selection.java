package io.woestream.spec;

import io.woestream.data.Node;
import io.woestream.data.Options;
import java.util.Map;
import java.util.Optional;

/** Which predictors reach the scorecard. With {@code enabled} false, all do. */
public record Selection(boolean enabled, double minIv, double maxCorrelation, boolean linearCombinations) {
    static Selection from(Optional<Node> node) {
        if (node.orElse(null) instanceof Node.Scalar word) {
            return word.choice("selection", Map.of("none", new Selection(false, 0, 1, false)));
        }
        Options options = Options.of(node);
        Selection selection = new Selection(
                true,
                options.number("min_iv", 0.02, 0, 1000),
                options.number("max_correlation", 0.95, 0, 1),
                options.bool("linear_combinations", true));
        options.rejectOthers("selection key");
        return selection;
    }
}
