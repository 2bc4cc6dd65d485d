package io.woestream.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.ScoringTopology;
import io.woestream.files.Documents;
import io.woestream.kafka.Clients;
import io.woestream.kafka.Topic;
import io.woestream.testing.Cli;
import io.woestream.testing.Live;
import io.woestream.testing.Loans;
import io.woestream.testing.Web;
import io.woestream.web.Instance;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Changing the live model, on a real broker. */
class RulesIT {
    @RegisterExtension
    final Live live = new Live();

    private final Path data = live.lab.csv(Loans.lines(1, 1000));
    private final Path first = live.train(Loans.SPEC, data);
    private final Path second = live.train(Loans.SPEC + "scorecard: {points: 700}", data);

    @Test
    void transactionsSentBeforeAnyModelAreScoredOnceOneIsPublished() {
        live.send(data);
        Instance instance = live.start();
        Live.until(() -> Web.get(instance.url() + "/health/ready").body().contains("no model is published"));
        assertThat(Web.get(instance.url() + "/health/live").status()).isEqualTo(200);
        live.ok("publish", first);
        assertThat(live.differences(data, first)).isEmpty();
    }

    @Test
    void garbageAndAWipedStateDirectoryLeaveTheScoresAsTheyWere() {
        live.ok("publish", first);
        Instance instance = live.startReady();
        live.produce(Topic.RULES, "model/" + version(first), "garbage".getBytes(UTF_8));
        live.produce(Topic.RULES, "model/" + version(first), null);
        live.produce(Topic.RULES, "pointer/7-x", "{\"format\": 2}".getBytes(UTF_8));
        instance.close();
        live.startReady();
        live.send(data);
        assertThat(live.differences(data, first)).isEmpty();
    }

    @Test
    void publishChallengeActivateRollBackAndRestartUnderLoadAfterCompaction() throws Exception {
        Path load = live.lab.csv(Loans.lines(2, 12_000));
        live.ok("publish", first);
        assertThat(live.ok("publish", first)).contains("champion already");
        Instance instance = live.startReady();
        CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> live.send(load, "--rate", 1000));
        live.ok("publish", second, "--challenger");
        assertThat(live.ok("models", live.name))
                .containsPattern(version(first) + " +champion")
                .containsPattern(version(second) + " +challenger");
        Live.until(() -> live.read(Topic.SCORED, 1).stream()
                .anyMatch(record -> record.at("/challenger/version").asText().equals(version(second))));
        compact();

        live.ok("activate", live.name, version(second).substring(0, 6));
        live.send(live.lab.csv(List.of(Loans.lines(1, 0).get(0))));
        Live.until(() -> live.read(Topic.SCORED, 1).stream()
                .anyMatch(record -> record.get("version").asText().equals(version(second))));
        instance.close();
        Instance restarted = live.startReady();
        assertThat(restarted.application().live().orElseThrow().champion()).isEqualTo(version(second));
        live.ok("rollback", live.name);
        Live.until(() -> restarted.application().live().orElseThrow().champion().equals(version(first)));

        sending.join();
        assertThat(live.differences(load, first, second)).isEmpty();
        assertThat(Cli.refused("rollback", live.name, live.flags())).contains("no earlier champion");
    }

    @Test
    void aModelTooLargeForTheBrokerIsRefusedAndTheOldOneStays() throws Exception {
        live.ok("publish", first);
        configure(Map.of("max.message.bytes", "1000"));
        assertThat(Cli.refused("publish", second, live.flags())).contains("max.message.bytes");
        assertThat(live.ok("models", live.name))
                .containsPattern(version(first) + " +champion")
                .doesNotContain(version(second));
    }

    @Test
    void aRulesTopicOfTheWrongShapeIsCorrectedOrRefused() throws Exception {
        try (Admin admin = Clients.admin(live.settings())) {
            admin.createTopics(List.of(
                            new NewTopic(live.name + ".rules", 1, (short) 1),
                            new NewTopic(live.name + ".wide", 3, (short) 1)))
                    .all()
                    .get();
        }
        assertThat(Cli.run("publish", first, live.flags()).err()).contains("now has cleanup.policy=compact");
        assertThat(Cli.refused("publish", first, live.flags(), "--set", "woestream.topic.rules=" + live.name + ".wide"))
                .contains("3 partitions");
    }

    @Test
    void aProgramCanRunTheTopologyItself() {
        live.ok("publish", first);
        live.values.put("state.dir", live.lab.fresh("").toString());
        ScoringTopology scoring = ScoringTopology.forPublished(live.name, live.values);
        live.own(new KafkaStreams(scoring.topology(), scoring.properties())).start();
        live.send(data);
        assertThat(live.differences(data, first)).isEmpty();
    }

    /** A key written twice shows when the cleaner has been through. */
    private void compact() throws Exception {
        configure(Map.of("segment.ms", "100", "min.cleanable.dirty.ratio", "0"));
        live.produce(Topic.RULES, "marker", new byte[] {1});
        Live.until(() -> {
            live.produce(Topic.RULES, "marker", new byte[] {2});
            List<byte[]> values = new ArrayList<>();
            live.read(live.name + ".rules", 1, record -> values.add(record.value()));
            return values.stream().noneMatch(value -> Arrays.equals(value, new byte[] {1}));
        });
    }

    private void configure(Map<String, String> config) throws Exception {
        try (Admin admin = Clients.admin(live.settings())) {
            ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, live.name + ".rules");
            admin.incrementalAlterConfigs(Map.of(
                            topic,
                            config.entrySet().stream()
                                    .map(entry -> new AlterConfigOp(
                                            new ConfigEntry(entry.getKey(), entry.getValue()),
                                            AlterConfigOp.OpType.SET))
                                    .toList()))
                    .all()
                    .get();
            Live.until(() -> config.entrySet().stream()
                    .allMatch(entry -> Clients.await(
                                    admin.describeConfigs(List.of(topic)).all())
                            .get(topic)
                            .get(entry.getKey())
                            .value()
                            .startsWith(entry.getValue())));
        }
    }

    private static String version(Path model) {
        return Documents.model(model).version();
    }
}
