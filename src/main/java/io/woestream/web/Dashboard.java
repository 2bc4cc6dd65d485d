package io.woestream.web;

import io.woestream.data.Tree;
import io.woestream.drift.DriftRule;
import io.woestream.kafka.Pointer;
import io.woestream.stream.Application;
import io.woestream.stream.StreamMetrics;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the dashboard's page is told. It holds counts, shares and reasons, and nothing of any one record. */
record Dashboard(String name, Application application, Recent recent) {
    Map<String, @Nullable Object> state() {
        Optional<Pointer> live = application.live();
        Optional<DriftRule> rule = application
                .rules()
                .flatMap(rules -> live.flatMap(pointer -> rules.model(pointer.champion())))
                .map(model -> model.spec().drift());
        StreamMetrics metrics = application.metrics();
        Map<String, @Nullable Object> state = Tree.of(
                "name",
                name,
                "not_ready",
                application.whyNotReady().orElse(null),
                "champion",
                live.map(Pointer::champion).orElse(null),
                "challenger",
                live.flatMap(Pointer::challenger).orElse(null),
                "psi_warning",
                rule.map(DriftRule::warning).orElse(null),
                "scored",
                metrics.scored(),
                "dead",
                metrics.dead(),
                "late",
                metrics.late(),
                "lag",
                application.lag(),
                "absent",
                metrics.absentColumns());
        state.putAll(recent.write());
        return state;
    }
}
