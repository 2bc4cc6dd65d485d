package io.woestream.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.woestream.data.Times;
import io.woestream.files.SpecAndModelFiles;
import io.woestream.kafka.LabelPosition;
import io.woestream.kafka.OriginalTimestamp;
import io.woestream.kafka.Settings;
import io.woestream.kafka.rules.PointerPlanner;
import io.woestream.kafka.rules.PublishedModels;
import io.woestream.model.Model;
import io.woestream.stream.models.LiveModels;
import io.woestream.stream.performance.PerformanceMessage;
import io.woestream.stream.performance.PerformanceMetrics;
import io.woestream.stream.performance.PerformanceNames;
import io.woestream.stream.runtime.Readiness;
import io.woestream.stream.runtime.RetryWaiter;
import io.woestream.stream.runtime.ScoringProgress;
import io.woestream.stream.runtime.StreamMetrics;
import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import io.woestream.testing.DecayingLoans;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The performance application under TopologyTestDriver. The test announces progress itself. */
class PerformanceTopologyTest {
    private static final long T = DecayingLoans.START;
    private static final long FIRST_DUE = T + 36 * Times.HOUR;
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");
    private static final Path FROZEN = Path.of("src/test/resources/frozen/2");

    @RegisterExtension
    final CliFixture cli = new CliFixture();

    private final Settings settings = new Settings("m", Map.of());
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private Path model;
    private Topology topology;
    private TopologyTestDriver driver;

    @BeforeEach
    void start() throws IOException {
        model = FROZEN.resolve("performance-model.json");
        if (Boolean.getBoolean("woestream.frozen.rewrite")) {
            Files.write(
                    model,
                    Files.readAllBytes(cli.train(DecayingLoans.SPEC, cli.csv(DecayingLoans.lines(1, 2000, 0, 1)))));
        }
        Model read = SpecAndModelFiles.model(model);
        PublishedModels rules = new PublishedModels();
        rules.accept(PublishedModels.keyOf(read).getBytes(UTF_8), read.toCompactJson());
        rules.accept(
                "pointer/0-a".getBytes(UTF_8),
                new PointerPlanner(rules)
                        .champion(read, "publish", false)
                        .orElseThrow()
                        .toBytes());
        LiveModels models = new LiveModels(rules, List.of(), new RetryWaiter(new Readiness()));
        Properties properties = StreamsProperties.forPerformance(settings, 1 << 20, "test");
        properties.put(StreamsConfig.STATE_DIR_CONFIG, cli.fresh("").toString());
        topology = new PerformanceTopology(
                        settings,
                        models,
                        Optional.empty(),
                        new StreamMetrics(meters),
                        new PerformanceMetrics(meters),
                        1,
                        1 << 20)
                .build();
        driver = new TopologyTestDriver(topology, properties, NOW);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void earlyRepeatedCorrectedAndUnknownLabelsEachCountRightly() {
        label("1", 1, 10);
        score("1", "2", "3", "4", "5", "5");
        label("2", 1, 10);
        label("2", 1, 11);
        label("3", 1, 10);
        label("3", 0, 12);
        // From another partition, and older than the correction.
        label("3", 1, 11);
        label("5", 1, 10);
        label("nobody", 1, 10);
        send("m.labels", "{\"y\": 1}".getBytes(UTF_8), 10);
        progress(FIRST_DUE - 1, 0);
        assertThat(read("m.performance")).isEmpty();
        progress(FIRST_DUE, 0);
        assertThat(read("m.performance"))
                .map(report -> report.get("count") + " " + report.get("bad"))
                .containsExactly("6 4");
        assertThat(driver.createOutputTopic("m.dead", new ByteArrayDeserializer(), new ByteArrayDeserializer())
                        .getQueueSize())
                .isEqualTo(1);

        score("6");
        label("4", 1, 20);
        progress(FIRST_DUE + Times.DAY, 0);
        assertThat(read("m.performance")).isEmpty();
        assertThat(meters.get("woestream.performance.scores.late").counter().count())
                .isEqualTo(1);
    }

    @Test
    void aReplayedLabelDoesNotUndoALaterCorrection() {
        score("1");
        label("1", 0, 20);
        input("m.labels")
                .pipeInput(new TestRecord<>(
                        null,
                        "{\"id\": 1, \"y\": 1}".getBytes(UTF_8),
                        OriginalTimestamp.put(new RecordHeaders(), 10),
                        30L));
        progress(FIRST_DUE, 0);
        assertThat(read("m.performance"))
                .map(report -> report.get("count") + " " + report.get("bad"))
                .containsExactly("1 0");
    }

    @Test
    void labelsOfOneTimestampCountAlikeWhicheverPartitionIsReadFirst() {
        score("1", "2");
        String outcome = PerformanceMessage.outcomeOf(SpecAndModelFiles.model(model));
        byte[] earlier = new PerformanceMessage.Label(outcome, false, new LabelPosition(10, 0, 7)).toBytes();
        byte[] later = new PerformanceMessage.Label(outcome, true, new LabelPosition(10, 1, 3)).toBytes();
        TestInputTopic<byte[], byte[]> join = input(PerformanceNames.joinTopic(settings));
        Stream.of(earlier, later).forEach(label -> join.pipeInput("1".getBytes(UTF_8), label));
        Stream.of(later, earlier).forEach(label -> join.pipeInput("2".getBytes(UTF_8), label));
        progress(FIRST_DUE, 0);
        assertThat(read("m.performance"))
                .map(report -> report.get("count") + " " + report.get("bad"))
                .containsExactly("2 2");
    }

    @Test
    void onlyOpenCohortsAndLabelsThatMayStillMatchAreKept() {
        score(IntStream.range(0, 12_000).mapToObj(Integer::toString).toArray(String[]::new));
        label("7", 1, 10);
        label("nobody", 1, 10);
        progress(FIRST_DUE, 0);
        assertThat(read("m.performance"))
                .map(report -> report.get("count") + " " + report.get("bad"))
                .containsExactly("12000 1");
        // A fast replay passes weeks of event time, and a label that came first must outlast that.
        progress(FIRST_DUE + 30 * Times.DAY, 0);
        assertThat(keys(PerformanceNames.JOIN_STORE)).isEqualTo("LP");
        progress(FIRST_DUE + 60 * Times.DAY, 2 * Times.HOUR);
        progress(FIRST_DUE + 90 * Times.DAY, 3 * Times.HOUR);
        assertThat(keys(PerformanceNames.JOIN_STORE)).isEqualTo("P");
        assertThat(keys(PerformanceNames.MERGE_STORE)).isEqualTo("D");
        assertThat(meters.get("woestream.performance.labels.unmatched")
                        .counter()
                        .count())
                .isEqualTo(1);
    }

    /** Until these formats are released, -Dwoestream.frozen.rewrite=true writes the file again. */
    @Test
    void storedStateAndUnreadRecordsCarryOnUnderTheSameNames() throws IOException {
        Path file = FROZEN.resolve("performance-state.txt");
        Path names = FROZEN.resolve("performance-topology.txt");
        if (Boolean.getBoolean("woestream.frozen.rewrite")) {
            score("1", "2");
            label("1", 1, 10);
            progress(T, 0);
            List<String> lines = new ArrayList<>();
            TopologyFixture.contents(driver.getKeyValueStore(PerformanceNames.JOIN_STORE))
                    .forEach((key, value) -> lines.add(line("store", key.get(), value)));
            raw(PerformanceNames.joinTopic(settings));
            score("3");
            label("3", 1, 10);
            raw(PerformanceNames.joinTopic(settings))
                    .forEach(record -> lines.add(line("topic", record.key(), record.value())));
            Files.write(file, lines);
            Files.writeString(names, topology.describe().toString());
            stop();
            start();
        }
        for (String line : Files.readAllLines(file)) {
            String[] entry = line.split(" ");
            byte[] key = HexFormat.of().parseHex(entry[1]);
            byte[] value = HexFormat.of().parseHex(entry[2]);
            if (entry[0].equals("store")) {
                driver.<Bytes, byte[]>getKeyValueStore(PerformanceNames.JOIN_STORE)
                        .put(Bytes.wrap(key), value);
            } else {
                input(PerformanceNames.joinTopic(settings)).pipeInput(key, value);
            }
        }
        progress(FIRST_DUE, 0);
        assertThat(read("m.performance"))
                .map(report -> report.get("count") + " " + report.get("bad"))
                .containsExactly("3 2");
        assertThat(topology.describe().toString()).isEqualTo(Files.readString(names));
    }

    private static String line(String kind, byte[] key, byte[] value) {
        return kind + " " + HexFormat.of().formatHex(key) + " " + HexFormat.of().formatHex(value);
    }

    private void score(String... ids) {
        Path rows = cli.csv(Stream.concat(Stream.of("id,t,a,b"), Stream.of(ids).map(id -> id + "," + T + ",0.5,"))
                .toList());
        CliFixture.score(model, rows)
                .forEach(record -> send("m.scored", record.toString().getBytes(UTF_8), 1));
    }

    private void label(String id, int outcome, long timestamp) {
        send("m.labels", ("{\"id\": \"" + id + "\", \"y\": " + outcome + "}").getBytes(UTF_8), timestamp);
    }

    private void progress(long eventTime, long wallTimePassed) {
        input(PerformanceNames.joinTopic(settings))
                .pipeInput(
                        new byte[0],
                        new PerformanceMessage.Progress(
                                        new ScoringProgress(eventTime, NOW.toEpochMilli() + wallTimePassed, Times.NONE))
                                .toBytes());
        IntStream.range(0, 5).forEach(step -> driver.advanceWallClockTime(Duration.ofMillis(100)));
    }

    private void send(String topic, byte[] value, long timestamp) {
        input(topic).pipeInput(null, value, timestamp);
    }

    private TestInputTopic<byte[], byte[]> input(String topic) {
        return driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private List<TestRecord<byte[], byte[]>> raw(String topic) {
        return driver.createOutputTopic(topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
    }

    private List<JsonNode> read(String topic) {
        return raw(topic).stream().map(record -> CliRunner.json(record.value())).toList();
    }

    /** The first letter of each key. */
    private String keys(String store) {
        return TopologyFixture.contents(driver.getKeyValueStore(store)).keySet().stream()
                .map(key -> Character.toString(key.get()[0]))
                .collect(Collectors.joining());
    }
}
