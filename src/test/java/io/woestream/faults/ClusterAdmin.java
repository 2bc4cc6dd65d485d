package io.woestream.faults;

import static org.awaitility.Awaitility.await;

import io.woestream.kafka.KafkaClients;
import io.woestream.testing.BrokerFixture;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.ListTransactionsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.common.ElectionType;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.RetriableException;
import org.awaitility.core.ConditionFactory;

/** Asks the brokers who leads and who coordinates, and waits for them to settle. */
final class ClusterAdmin implements AutoCloseable {
    private final BrokerProcesses brokers;
    private final Admin admin;

    ClusterAdmin(BrokerProcesses brokers) {
        this.brokers = brokers;
        admin = Admin.create(Map.of(
                "bootstrap.servers",
                brokers.addresses(),
                "request.timeout.ms",
                5000,
                "default.api.timeout.ms",
                15_000));
    }

    void createTopic(String name) {
        KafkaClients.await(
                admin.createTopics(List.of(new NewTopic(name, 1, (short) 1))).all());
    }

    int leader(String topic, int partition) {
        return ask(
                "a leader of " + topic,
                () -> Optional.ofNullable(
                                topics().get(topic).partitions().get(partition).leader())
                        .map(leader -> leader.id()));
    }

    int groupCoordinator(String group) {
        return ask(
                "the group's coordinator",
                () -> Optional.of(admin.describeConsumerGroups(List.of(group))
                        .all()
                        .get()
                        .get(group)
                        .coordinator()
                        .id()));
    }

    /** The coordinator of a transaction that is open just now. Only woestream makes any. */
    int transactionCoordinator() {
        ListTransactionsOptions open = new ListTransactionsOptions().filterStates(List.of(TransactionState.ONGOING));
        return ask(
                "an open transaction",
                () -> admin.listTransactions(open).allByBrokerId().get().entrySet().stream()
                        .filter(broker -> !broker.getValue().isEmpty())
                        .map(Map.Entry::getKey)
                        .findFirst());
    }

    /** Waits until every broker is back and every replica in sync, and then spreads the leaders as they first were. */
    void awaitWhole() {
        patiently("every replica in sync")
                .failFast(brokers::checkAlive)
                .until(() -> admin.describeCluster().nodes().get().size() == brokers.size()
                        && topics().values().stream()
                                .flatMap(topic -> topic.partitions().stream())
                                .allMatch(part -> part.leader() != null
                                        && part.isr().size() == part.replicas().size()));
        ask(
                "an election",
                () -> Optional.of(admin.electLeaders(ElectionType.PREFERRED, null)
                        .partitions()
                        .get()));
    }

    /** For each topic but Kafka's own: the fewest replicas of any partition, and its min.insync.replicas. */
    Map<String, List<Integer>> replication() {
        Map<String, List<Integer>> found = new TreeMap<>();
        for (TopicDescription topic : topics().values()) {
            if (!topic.isInternal()) {
                ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
                Config config = KafkaClients.await(
                                admin.describeConfigs(List.of(resource)).all())
                        .get(resource);
                found.put(
                        topic.name(),
                        List.of(
                                topic.partitions().stream()
                                        .map(TopicPartitionInfo::replicas)
                                        .mapToInt(List::size)
                                        .min()
                                        .orElseThrow(),
                                Integer.parseInt(config.get(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG)
                                        .value())));
            }
        }
        return found;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }

    private Map<String, TopicDescription> topics() {
        Set<String> names = KafkaClients.await(
                admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
        return KafkaClients.await(admin.describeTopics(names).allTopicNames());
    }

    private static <T> T ask(String what, Callable<Optional<T>> question) {
        return patiently(what).until(question, Optional::isPresent).orElseThrow();
    }

    /** Asked about all brokers just after one's death, the admin client may fail with an IllegalArgumentException. */
    private static ConditionFactory patiently(String what) {
        return await().alias(what)
                .atMost(BrokerFixture.PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .ignoreExceptionsMatching(e -> e instanceof RetriableException
                        || e.getCause() instanceof RetriableException
                        || e.getCause() instanceof IllegalArgumentException);
    }
}
