package io.woestream.stream;

import io.woestream.data.Nodes;
import io.woestream.kafka.Clients;
import io.woestream.kafka.EntityKey;
import io.woestream.kafka.Settings;
import io.woestream.kafka.Topic;
import io.woestream.kafka.TopicAdmin;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a topology must know of its topics.
 *
 * @param scoringTasks how many tasks report drift counts
 */
public record ClusterFacts(int scoringTasks, int scoredLimit, int deadLimit) {
    /** Creates the topics that are missing. */
    public static ClusterFacts discover(Settings settings, TopicAdmin topics, List<EntityKey> keys) {
        int tasks = topics.ensure(Topic.TRANSACTIONS);
        if (keys.stream().anyMatch(EntityKey::labels)) {
            tasks = Math.max(tasks, topics.ensure(Topic.LABELS));
        }
        Stream.of(Topic.SCORED, Topic.DEAD, Topic.DRIFT, Topic.ALERTS).forEach(topics::ensure);
        int request = settings.find("producer.max.request.size")
                .or(() -> settings.find("max.request.size"))
                .map(size -> Nodes.of(size, "max.request.size").integer(1, Integer.MAX_VALUE))
                .orElse(Clients.LARGEST_RECORD);
        return new ClusterFacts(
                tasks,
                Math.min(request, topics.recordLimit(Topic.SCORED)),
                Math.min(request, topics.recordLimit(Topic.DEAD)));
    }
}
