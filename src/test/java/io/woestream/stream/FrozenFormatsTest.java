package io.woestream.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.woestream.document.SpecYaml;
import io.woestream.drift.WindowCounts;
import io.woestream.features.history.HistoryFormat;
import io.woestream.kafka.rules.EntityKey;
import io.woestream.kafka.rules.ModelPointer;
import io.woestream.kafka.rules.PublishedModels;
import io.woestream.spec.Spec;
import io.woestream.stream.drift.DriftCountsMessage;
import io.woestream.stream.transaction.RepartitionFormat;
import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What a release has stored must open in every later one. The files under frozen/1 are never changed: a new format gets
 * a folder of its own, and a migration that keeps the reading tests here green.
 */
class FrozenFormatsTest {
    private static final Path FROZEN = Path.of("src/test/resources/frozen/1");
    private static final Path CURRENT = Path.of("src/test/resources/frozen/2");
    private static final Path MODEL = FROZEN.resolve("model.json");
    private static final List<String> ENTITIES = List.of("CUSTOMER_ID", "CHANNEL-CUSTOMER_ID", "TERMINAL_ID");
    private static final int STORED = 50;

    @RegisterExtension
    final CliFixture cli = new CliFixture();

    private final List<String> events = lines("events.jsonl");
    private final List<JsonNode> scored = CliFixture.withNullDecisions(
            lines("scored.jsonl").stream().map(CliRunner::json).toList());

    @Test
    void aModelScoresAsItDidAndASpecStillTrains() {
        assertThat(CliFixture.score(MODEL, FROZEN.resolve("events.jsonl")).subList(STORED, events.size()))
                .isEqualTo(scored);
        assertThat(CliFixture.bins(
                        cli.train(CliFixture.read(FROZEN.resolve("spec.yaml")), FROZEN.resolve("events.jsonl"))))
                .hasSize(3);
    }

    @Test
    void rulesRecordsNameTheSameChampionAndKeys() {
        PublishedModels rules = new PublishedModels();
        rules.accept(
                ("model/" + scored.get(0).get("version").asText()).getBytes(UTF_8),
                CliFixture.read(MODEL).getBytes(UTF_8));
        byte[] pointer = lines("pointer.json").get(0).getBytes(UTF_8);
        rules.accept("pointer/0-frozen".getBytes(UTF_8), pointer);
        assertThat(rules.current().orElseThrow().keys()).map(EntityKey::name).isEqualTo(ENTITIES);
        assertThat(rules.current().orElseThrow().toBytes()).isEqualTo(pointer);
    }

    @Test
    void storedHistoryCarriesOn() {
        try (TopologyFixture stream = new TopologyFixture(MODEL)) {
            entries("state.txt", "history-")
                    .forEach(entry -> stream.store(entry[0]).put(Bytes.wrap(bytes(entry[1])), bytes(entry[2])));
            events.subList(STORED, events.size()).forEach(stream::send);
            assertThat(stream.read("scored")).isEqualTo(scored);
        }
    }

    @ParameterizedTest
    @CsvSource({"1, time", "1, arrival", "2, time", "2, arrival"})
    void recordsLeftInARepartitionTopicAreProcessed(int format, String order) {
        try (TopologyFixture stream = new TopologyFixture(MODEL, "woestream.order=" + order)) {
            CliFixture.read(FROZEN.resolveSibling(format + "/repartition.txt"))
                    .lines()
                    .map(line -> line.split(" "))
                    .forEach(entry -> stream.input(entry[0]).pipeInput(bytes(entry[1]), bytes(entry[2])));
            stream.passSeconds(25);
            assertThat(stream.read("scored")).hasSize(1);
            assertThat(stream.read("drift").stream()
                            .mapToInt(window -> window.get("count").asInt())
                            .sum())
                    .isEqualTo(STORED);
        }
    }

    @Test
    void storesOfFormatOneAreWrittenAsTheyWere() throws IOException {
        // History starts, whose keys begin with H, are new entries beside those of format 1.
        Map<Boolean, List<String>> isStart = written(events, "arrival").get("state.txt").stream()
                .collect(Collectors.partitioningBy(
                        line -> line.startsWith("drift-counts ") && bytes(line.split(" ")[1])[0] == 'H'));
        assertThat(isStart.get(false)).isEqualTo(lines("state.txt"));
        assertFrozen(CURRENT.resolve("history-starts.txt"), requireNonNull(isStart.get(true)));
    }

    @Test
    void everyReleasedNodeAndStoreKeepsItsNameAndItsTask() {
        List<String> today = written(events, "time").get("topology.txt");
        String added = "(drift-commit-hook|(commit-hook|order)-[\\w-]+)";
        assertThat(today.stream().map(line -> line.replaceAll(added + ", |, " + added, "")))
                .containsExactlyElementsOf(lines("topology.txt"));
    }

    /** Until format 2 is released, -Dwoestream.frozen.rewrite=true writes its files again. */
    @Test
    void todaysCodeWritesTheSameBytesUnderTheSameNames() throws IOException {
        Map<String, List<String>> written = written(events, "time");
        for (String name : List.of("repartition.txt", "held.txt", "topology.txt")) {
            assertFrozen(CURRENT.resolve(name), written.get(name));
        }
    }

    @Test
    void historyThatHasLeftOutARepeatIsWrittenAsItWasAndCarriesOn() throws IOException {
        String spec = """
                id: id
                time: t
                features:
                  - {type: group_window, subset: [x], by: [card], windows: [1h], func: [sum], new_column_names: [sum]}
                """;
        Path data = cli.csv("id,t,card,x / a,2025-03-01T10:00:00,c,10 / b,2025-03-01T10:05:00,c,5");
        Path once = cli.train(spec + "history: {repeats: once}", data);
        String first = "{'id':'a','t':'2025-03-01T10:00:00','card':'c','x':10}";
        String second = "{'id':'b','t':'2025-03-01T10:05:00','card':'c','x':5}";
        Path file = CURRENT.resolve("repeats.txt");
        try (TopologyFixture stream = new TopologyFixture(once)) {
            stream.send(first, second, first);
            assertFrozen(file, dump(stream, Stream.of("history-card")));
        }
        try (TopologyFixture stream = new TopologyFixture(once)) {
            Files.readAllLines(file).stream()
                    .map(line -> line.split(" "))
                    .forEach(entry -> stream.store(entry[0]).put(Bytes.wrap(bytes(entry[1])), bytes(entry[2])));
            stream.send(first);
            // Only the header's version 2 tells this model that a repeat is missing.
            stream.publish(cli.train(spec, data));
            stream.send("{'id':'c','t':'2025-03-01T10:10:00','card':'c','x':1}");
            List<JsonNode> records = stream.read("scored");
            assertThat(records)
                    .map(record -> record.at("/features/sum").asInt())
                    .containsExactly(10, 16);
            assertThat(records.get(0).get("flags")).map(JsonNode::asText).contains("repeat");
            assertThat(records.get(1).get("flags")).map(JsonNode::asText).contains("short_history");
        }
    }

    @Test
    void calibratedDriftCountsAreWrittenAsTheyWere() throws IOException {
        Path model = cli.train(
                "time: t\nfeatures: [{type: group_gap, by: [card]}]",
                cli.csv("t,card,shop / 2025-03-01,c,a / 2025-03-02,c,b"));
        try (TopologyFixture stream = new TopologyFixture(model)) {
            stream.send("{'t':'2025-03-03','card':'c','shop':'new'}");
            stream.passSeconds(2);
            // The keys hold the model's version, which is not what is frozen here.
            assertFrozen(
                    CURRENT.resolve("drift-counts.txt"),
                    stream.raw("woestream-m-drift-reports-repartition").stream()
                            .flatMap(record -> DriftCountsMessage.read(record.value()).counts().values().stream())
                            .map(Base64.getEncoder()::encodeToString)
                            .toList());
        }
    }

    @Test
    void aNewerFormatIsRefusedByName() {
        byte[] newer = {9, 0, 0};
        Map<String, Runnable> readers = Map.of(
                "history store",
                () -> HistoryFormat.readHeader(newer),
                "repartition record",
                () -> RepartitionFormat.kindOf(newer),
                "drift report",
                () -> DriftCountsMessage.read(newer),
                "drift counts",
                () -> WindowCounts.rows(newer),
                "rules pointer",
                () -> ModelPointer.read("{\"format\": 9}".getBytes(UTF_8), "p"),
                "spec",
                () -> Spec.from(SpecYaml.parse("format: 9", "s")));
        readers.forEach((name, reader) ->
                assertThatThrownBy(reader::run).hasMessageContaining(name + " format 9 is not supported"));
    }

    /** The stores, internal records and names after the first events. The last of them is in the counter's store still. */
    static Map<String, List<String>> written(List<String> events, String order) {
        try (TopologyFixture stream = new TopologyFixture(MODEL, "woestream.order=" + order)) {
            stream.label(events.get(STORED + 1));
            for (int i = 0; i < STORED; i++) {
                stream.passMillis(i == STORED - 1 ? 1000 : 0);
                stream.send(events.get(i));
                stream.label(events.get(i));
            }
            List<String> held = dump(stream, Stream.of("order-" + ENTITIES.get(0)));
            List<String> state = dump(
                    stream,
                    Stream.concat(
                            ENTITIES.stream().map(entity -> "history-" + entity),
                            Stream.of("intake", "drift-counts", "drift-windows")));
            String entityTopic = "woestream-m-entity-TERMINAL_ID-repartition";
            String driftTopic = "woestream-m-drift-reports-repartition";
            // The first record of each kind.
            Set<RepartitionFormat.Kind> kinds = new HashSet<>();
            Stream<String> records = Stream.concat(
                    stream.raw(entityTopic).stream()
                            .filter(record -> kinds.add(RepartitionFormat.kindOf(record.value())))
                            .map(record -> line(entityTopic, record.key(), record.value())),
                    stream.raw(driftTopic).stream().map(record -> line(driftTopic, record.key(), record.value())));
            return Map.of(
                    "state.txt",
                    state,
                    "held.txt",
                    held,
                    "repartition.txt",
                    records.toList(),
                    "topology.txt",
                    stream.topology()
                            .describe()
                            .toString()
                            .lines()
                            .map(String::stripTrailing)
                            .filter(line -> !line.isEmpty())
                            .toList());
        }
    }

    private static void assertFrozen(Path file, List<String> written) throws IOException {
        if (Boolean.getBoolean("woestream.frozen.rewrite")) {
            Files.write(file, written);
        }
        assertThat(written).as(file.toString()).isEqualTo(Files.readAllLines(file));
    }

    private static List<String> dump(TopologyFixture stream, Stream<String> stores) {
        return stores.flatMap(name -> stream.contents(name).entrySet().stream()
                        .map(entry -> line(name, entry.getKey().get(), entry.getValue())))
                .toList();
    }

    static Stream<String[]> entries(String file, String prefix) {
        return lines(file).stream().filter(line -> line.startsWith(prefix)).map(line -> line.split(" "));
    }

    static byte[] bytes(String text) {
        return Base64.getDecoder().decode(text);
    }

    static List<String> lines(String file) {
        return CliFixture.read(FROZEN.resolve(file)).lines().toList();
    }

    private static String line(String name, byte[] key, byte[] value) {
        return name + " " + Base64.getEncoder().encodeToString(key) + " "
                + Base64.getEncoder().encodeToString(value);
    }
}
