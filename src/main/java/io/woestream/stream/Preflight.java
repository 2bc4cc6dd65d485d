package io.woestream.stream;

import io.woestream.data.Field;
import io.woestream.data.InputException;
import io.woestream.data.Names;
import io.woestream.kafka.Registry;
import io.woestream.kafka.RegistryUnavailableException;
import io.woestream.kafka.Topic;
import io.woestream.kafka.ValueWriter;
import io.woestream.model.Model;
import io.woestream.wire.AvroCells;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks made before the topology starts, while a problem can still be told in one line. */
final class Preflight {
    private static final Logger LOG = LoggerFactory.getLogger(Preflight.class);

    private Preflight() {}

    static void check(Shared shared, Model champion) {
        List<String> keyedBy = shared.options().keyedBy();
        if (!keyedBy.isEmpty()
                && shared.keys().stream().noneMatch(key -> key.columns().equals(keyedBy))) {
            LOG.warn(
                    "woestream.input.keyed-by names {}, which is no entity key of the published models, so it has no effect",
                    keyedBy);
        }
        for (Topic kind : List.of(Topic.SCORED, Topic.DRIFT, Topic.ALERTS)) {
            ValueWriter writer = ValueWriter.of(shared.settings(), shared.registry(), kind);
            shared.readiness().despiteOutage(writer::begin);
        }
        shared.registry()
                .ifPresent(
                        registry -> checkInputSchema(registry, shared.settings().topic(Topic.TRANSACTIONS), champion));
    }

    private static void checkInputSchema(Registry registry, String topic, Model champion) {
        try {
            registry.latest(topic)
                    .map(AvroCells::columns)
                    .ifPresent(columns -> champion.scorer().inputs().fields().stream()
                            .map(Field::name)
                            .filter(name -> !columns.contains(name))
                            .forEach(name -> LOG.warn(
                                    "The registered schema of {} lacks the column {}, which the model needs{}",
                                    topic,
                                    name,
                                    Names.nearest(name, columns)
                                            .map(near -> "; it has " + near)
                                            .orElse(""))));
        } catch (RegistryUnavailableException | InputException e) {
            LOG.warn("Could not compare the schema of {} with the model: {}", topic, e.getMessage());
        }
    }
}
