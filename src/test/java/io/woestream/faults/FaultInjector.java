package io.woestream.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.dev.EmbeddedBroker;
import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.rules.ModelPointer;
import io.woestream.kafka.rules.RulesReader;
import io.woestream.testing.BrokerFixture;
import io.woestream.testing.ChildProcess;
import io.woestream.testing.CliFixture;
import io.woestream.testing.ExternalTools;
import io.woestream.testing.HttpCalls;
import io.woestream.web.EmbeddedHttpServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** The processes under test, and the things that can be done to them. */
final class FaultInjector implements AutoCloseable {
    /** What can go wrong. */
    enum Fault {
        KILL,
        KILL_AND_WIPE_STATE,
        SCALE_OUT_AND_IN,
        BROKER_STOPPED,
        BROKER_KILLED,
        REGISTRY_DOWN,
        REGISTRY_SLOW,
        REGISTRY_REFUSING,
        BROKEN_RULES,
        ROLLING_RESTART,
        LEADER_KILLED,
        TRANSACTION_COORDINATOR_KILLED,
        GROUP_COORDINATOR_KILLED;

        static final Set<Fault> OF_ONE_BROKER = EnumSet.of(BROKER_STOPPED, BROKER_KILLED);
        static final Set<Fault> OF_THREE_BROKERS = EnumSet.range(ROLLING_RESTART, GROUP_COORDINATOR_KILLED);
    }

    final BrokerFixture application;
    private final BrokerProcesses brokers;
    private final ClusterAdmin cluster;
    private final Member first;
    private final Member second;
    private volatile Optional<Fault> registryFault = Optional.empty();

    /** One instance, with a heap of 512 MB. */
    private final class Member {
        final int port = EmbeddedBroker.claim(0);
        final Path log = application.cli.fresh(".log");
        Path state = application.cli.fresh("");
        ChildProcess child;

        void start() {
            child = application.closeAtEnd(ChildProcess.woestream(
                    log,
                    Stream.concat(Stream.of("-Xmx512m"), ExternalTools.compilerOptions())
                            .toList(),
                    "run",
                    application.name,
                    application.flags(),
                    "--set",
                    "woestream.http.port=" + port,
                    "--set",
                    "state.dir=" + state));
        }

        void awaitHealth(String text) {
            BrokerFixture.until(() -> HttpCalls.get("http://127.0.0.1:" + port + "/health/ready")
                            .body()
                            .startsWith(text)
                    || !child.process().isAlive());
            checkAlive();
        }

        void checkAlive() {
            assertThat(child.process().isAlive()).as(() -> CliFixture.read(log)).isTrue();
        }
    }

    FaultInjector(BrokerProcesses brokers, String guarantee, Map<String, String> settings) {
        this.brokers = brokers;
        cluster = new ClusterAdmin(brokers);
        application = new BrokerFixture(brokers.addresses());
        first = new Member();
        second = new Member();
        application.useRegistry(next -> request -> {
            Optional<Fault> fault = registryFault;
            if (fault.equals(Optional.of(Fault.REGISTRY_DOWN))) {
                throw new IOException("the connection is dropped");
            }
            KafkaClients.sleep(fault.equals(Optional.of(Fault.REGISTRY_SLOW)) ? 4000 : 0);
            return fault.equals(Optional.of(Fault.REGISTRY_REFUSING))
                    ? EmbeddedHttpServer.Reply.text(401, "no")
                    : next.answer(request);
        });
        application.values.put("processing.guarantee", guarantee);
        // After the broker's restart the producer's partitions come back up to a retry's backoff, one second, apart.
        application.values.put("woestream.order.idle", "2s");
        // A second instance takes its share of the state at once, and the first keeps those tasks as standbys.
        application.values.putAll(Map.of("acceptable.recovery.lag", "1000000000", "num.standby.replicas", "1"));
        if (brokers.size() > 1) {
            // Replicated commits are slow when three brokers share one machine, and would leave no time for the
            // records.
            application.values.put("commit.interval.ms", "1000");
        }
        if (guarantee.equals("at_least_once")) {
            application.values.put("commit.interval.ms", "30000");
        }
        application.values.putAll(settings);
    }

    void start(Path model) {
        cluster.awaitWhole();
        if (brokers.size() == 1) {
            // A dead-letter topic with the broker's usual limit, which the largest poison does not fit with its
            // headers.
            cluster.createTopic(application.name + ".dead");
        }
        application.ok("publish", model);
        first.start();
        first.awaitHealth("ready");
        if (brokers.size() > 1) {
            checkReplication();
        }
    }

    void checkAlive() {
        first.checkAlive();
    }

    /** Returns when the fault is over. */
    void inflict(Fault fault, LoadProducer load, OutputProgress output, Path otherModel, Random random) {
        switch (fault) {
            case KILL, KILL_AND_WIPE_STATE -> {
                first.child.close();
                first.state = fault == Fault.KILL ? first.state : application.cli.fresh("");
                first.start();
            }
            case SCALE_OUT_AND_IN -> {
                second.start();
                second.awaitHealth("not ready: rebalancing");
                application.ok("publish", otherModel);
                second.awaitHealth("ready");
                KafkaClients.sleep(3000 + random.nextInt(2000));
                second.child.close();
                application.ok("rollback", application.name);
            }
            case BROKER_STOPPED -> {
                brokers.stop(0);
                first.awaitHealth("not ready");
                restart(0);
            }
            case BROKER_KILLED -> {
                brokers.kill(0);
                restart(0);
            }
            case ROLLING_RESTART -> {
                for (int id = 0; id < brokers.size(); id++) {
                    brokers.stop(id);
                    restart(id);
                }
            }
            case LEADER_KILLED -> {
                // Every broker leads some partitions. This picks one that the input or the output depends on.
                String topic = application.name + (random.nextBoolean() ? ".transactions" : ".scored");
                failOver(cluster.leader(topic, random.nextInt(brokers.size())), load, output);
            }
            case TRANSACTION_COORDINATOR_KILLED -> failOver(cluster.transactionCoordinator(), load, output);
            case GROUP_COORDINATOR_KILLED ->
                failOver(cluster.groupCoordinator(application.settings().applicationId()), load, output);
            case REGISTRY_DOWN, REGISTRY_SLOW, REGISTRY_REFUSING -> {
                Runnable useNewSchema = load.evolveSchema();
                registryFault = Optional.of(fault);
                useNewSchema.run();
                first.awaitHealth("not ready: the schema registry");
                // Sometimes for longer than a transaction may stay open.
                KafkaClients.sleep(fault == Fault.REGISTRY_DOWN ? 13_000 : random.nextInt(3000));
                registryFault = Optional.empty();
            }
            case BROKEN_RULES -> {
                ModelPointer current = RulesReader.snapshot(application.settings(), warning -> {})
                        .current()
                        .orElseThrow();
                application.produce(TopicKind.RULES, "model/" + current.champion(), "garbage".getBytes(UTF_8));
                application.produce(TopicKind.RULES, "model/" + current.champion(), null);
                application.produce(TopicKind.RULES, "pointer/999999-future", "{\"format\": 99}".getBytes(UTF_8));
            }
        }
    }

    @Override
    public void close() throws Exception {
        if (Boolean.getBoolean("showLogs")) {
            System.out.println(CliFixture.read(first.log) + brokers.logs());
        }
        application.close();
        cluster.close();
    }

    /** The broker stays dead until the other two have carried records that were sent after its death. */
    private void failOver(int id, LoadProducer load, OutputProgress output) {
        brokers.kill(id);
        output.awaitCommitted(load.sent() + 1);
        restart(id);
    }

    private void restart(int id) {
        brokers.start(id);
        cluster.awaitWhole();
    }

    /** Nothing here sets replication, so this is what a user gets by default. The test neither measures nor replays. */
    private void checkReplication() {
        Map<String, List<Integer>> topics = cluster.replication();
        assertThat(topics.keySet())
                .containsAll(Stream.of(TopicKind.values())
                        .filter(kind -> kind != TopicKind.PERFORMANCE && kind != TopicKind.REPLAYS)
                        .map(application.settings()::topic)
                        .toList())
                .anyMatch(topic -> topic.endsWith("-changelog"))
                .anyMatch(topic -> topic.endsWith("-repartition"));
        assertThat(topics)
                .allSatisfy((topic, found) -> assertThat(found)
                        .as("replicas and min.insync.replicas of " + topic)
                        .containsExactly(3, 2));
        System.out.println("All " + topics.size() + " topics have 3 replicas and min.insync.replicas=2");
    }
}
