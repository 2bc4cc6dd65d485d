package io.woestream.model;

import io.woestream.data.InputException;
import io.woestream.data.Node;
import io.woestream.features.FeaturePlan;
import io.woestream.spec.Spec;

/** An immutable trained model. It exists only as read from its document, so a saved one equals a fresh one. */
public final class Model {
    private final Node document;
    private final String version;
    private final Fit fit;
    private final Scorer scorer;

    Model(Node document, String version, Fit fit) {
        this.document = document;
        this.version = version;
        this.fit = fit;
        this.scorer = new Scorer(fit, version);
    }

    public String name() {
        return fit.spec().name();
    }

    public String version() {
        return version;
    }

    public Fit fit() {
        return fit;
    }

    public Spec spec() {
        return fit.spec();
    }

    public FeaturePlan plan() {
        return fit.plan();
    }

    public Scorer scorer() {
        return scorer;
    }

    public Scorecard requireScorecard() {
        return fit.scorecard()
                .orElseThrow(() -> new InputException("model " + name() + " has no target, so it has no scorecard"));
    }

    public byte[] toFile() {
        return Json.pretty(document);
    }

    public byte[] toCompactJson() {
        return Json.compact(document);
    }
}
