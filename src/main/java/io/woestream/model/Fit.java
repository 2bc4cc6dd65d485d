package io.woestream.model;

import io.woestream.data.Inputs;
import io.woestream.data.Node;
import io.woestream.drift.Watch;
import io.woestream.features.FeaturePlan;
import io.woestream.scorecard.Evaluation;
import io.woestream.spec.Spec;
import java.util.List;
import java.util.Optional;

/**
 * Everything that training learnt.
 *
 * @param inputs every input column, in slot order
 * @param fitted the states of the fitted features
 * @param predictors every binned column, selected or not
 * @param scorecard absent, like the evaluation, where the spec has no target
 */
public record Fit(
        Spec spec,
        Inputs inputs,
        FeaturePlan plan,
        List<Node> fitted,
        List<Predictor> predictors,
        Optional<Scorecard> scorecard,
        Watch watch,
        Optional<Evaluation> training,
        Provenance provenance) {}
