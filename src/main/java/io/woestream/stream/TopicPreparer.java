package io.woestream.stream;

import static java.util.Objects.requireNonNull;

import io.woestream.data.InputException;
import io.woestream.document.DocNodes;
import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.SettingKeys;
import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.rules.EntityKey;
import io.woestream.stream.runtime.StreamOptions;
import io.woestream.stream.runtime.TopicLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Makes the cluster's topics fit a topology before it starts. Streams itself would stop at a changed partition count,
 * and advise a reset that deletes history.
 */
final class TopicPreparer {
    private static final long KAFKA_DEFAULT_RETENTION = Duration.ofDays(7).toMillis();

    private static final List<TopicKind> OUTPUTS =
            List.of(TopicKind.SCORED, TopicKind.DEAD, TopicKind.DRIFT, TopicKind.ALERTS);

    private final Settings settings;
    private final TopicAdmin topics;
    private final InternalTopics internal;
    private final Consumer<String> warnings;

    TopicPreparer(Settings settings, TopicAdmin topics, List<EntityKey> keys, Consumer<String> warnings) {
        this.settings = settings;
        this.topics = topics;
        this.warnings = warnings;
        internal = new InternalTopics(
                settings.applicationId(),
                EntityChain.of(keys, StreamOptions.from(settings).keyedBy()));
    }

    /** Creates the topics that every model needs. */
    static void createCommon(TopicAdmin topics) {
        topics.ensure(TopicKind.RULES);
        topics.ensure(TopicKind.TRANSACTIONS);
        OUTPUTS.forEach(topics::ensure);
    }

    TopicLimits prepare() {
        createCommon(topics);
        Map<TopicKind, Integer> inputs = new EnumMap<>(TopicKind.class);
        inputs.put(TopicKind.TRANSACTIONS, topics.partitions(TopicKind.TRANSACTIONS));
        if (internal.chain().stages().stream().anyMatch(EntityKey::labels)) {
            inputs.put(TopicKind.LABELS, topics.ensure(TopicKind.LABELS));
        }
        int intakeTasks = Collections.max(inputs.values());
        int entityTasks = internal.ofStages().stream()
                .mapToInt(topics::partitions)
                .filter(count -> count > 0)
                .findFirst()
                .orElse(intakeTasks);
        checkHistoryStaysPut(requireNonNull(inputs.get(TopicKind.TRANSACTIONS)));
        fitIntakeChangelogs(intakeTasks);
        Stream<String> own = Stream.of(List.of(TopicKind.RULES), inputs.keySet(), OUTPUTS)
                .flatMap(Collection::stream)
                .map(settings::topic);
        warnOfWeakTopics(topics, Stream.concat(own, internal.all().stream()), warnings);
        int request = settings.find("producer.max.request.size")
                .or(() -> settings.find("max.request.size"))
                .map(size -> DocNodes.of(size, "max.request.size").integer(1, Integer.MAX_VALUE))
                .orElse(KafkaClients.LARGEST_RECORD);
        return new TopicLimits(
                inputs,
                entityTasks,
                Math.min(request, topics.recordLimit(TopicKind.SCORED)),
                Math.min(request, topics.recordLimit(TopicKind.DEAD)),
                topics.retention(TopicKind.SCORED).orElse(KAFKA_DEFAULT_RETENTION));
    }

    private void checkHistoryStaysPut(int transactionPartitions) {
        internal.chain().local().ifPresent(key -> {
            int stored = topics.partitions(internal.history(key));
            if (stored > 0 && stored < transactionPartitions) {
                throw new InputException("topic " + settings.topic(TopicKind.TRANSACTIONS) + " has "
                        + transactionPartitions
                        + " partitions, but the history of " + key.columns() + " was kept in " + stored + ", and under "
                        + SettingKeys.INPUT_KEYED_BY + " it cannot follow. Start afresh with a new application.id");
            }
        });
        for (EntityKey key : internal.chain().stages()) {
            if (topics.partitions(internal.history(key)) > 0 && topics.partitions(internal.repartition(key)) == 0) {
                warnings.accept(
                        "the history of " + key.columns()
                                + " was partitioned as the input is, and is now repartitioned, so"
                                + " entities may not find their past. To keep it, start afresh with a new application.id and a warm start");
            }
        }
    }

    private void fitIntakeChangelogs(int tasks) {
        for (String changelog : internal.ofIntake()) {
            int stored = topics.partitions(changelog);
            if (stored > tasks) {
                throw new InputException("this application has read " + stored + " input partitions, as " + changelog
                        + " shows, and now has " + tasks + ". Give its input " + stored
                        + " again, or start afresh with a new application.id");
            }
            if (stored > 0 && stored < tasks) {
                topics.grow(changelog, tasks);
            }
        }
    }

    /** Warns of those that exist with fewer copies than a new topic would get. */
    static void warnOfWeakTopics(TopicAdmin topics, Stream<String> candidates, Consumer<String> warnings) {
        Map<String, List<String>> byWeakness = new TreeMap<>();
        candidates.forEach(topic -> topics.weakness(topic)
                .ifPresent(weakness -> byWeakness
                        .computeIfAbsent(weakness, key -> new ArrayList<>())
                        .add(topic)));
        byWeakness.forEach(
                (weakness, names) -> warnings.accept("losing a broker can lose data, since these topics have "
                        + weakness + ": " + String.join(", ", names)));
    }
}
