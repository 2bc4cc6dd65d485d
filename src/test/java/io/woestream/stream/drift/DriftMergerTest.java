package io.woestream.stream.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.data.Times;
import io.woestream.drift.WindowCounts;
import io.woestream.files.SpecAndModelFiles;
import io.woestream.model.Model;
import io.woestream.stream.TopologyFixture;
import io.woestream.stream.order.CommitHookStore;
import io.woestream.stream.runtime.NodeNames;
import io.woestream.testing.CliFixture;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class DriftMergerTest {
    private static final long T = 416_666 * Times.HOUR;

    @RegisterExtension
    final CliFixture cli = new CliFixture();

    private final Path data = cli.write(".csv", "t,g\n" + "2025-01-01,a\n2025-01-01,b\n".repeat(500));
    private final Path model = cli.train("time: t", data);

    @Test
    void fiveHundredDriftedEventsAndThenSilenceStillAlertOnceAndRecoverOnce() {
        try (TopologyFixture stream = new TopologyFixture(model)) {
            send(stream, T, 500, 0);
            stream.passSeconds(13);
            assertThat(stream.read("alerts"))
                    .singleElement()
                    .satisfies(
                            alert -> assertThat(alert.get("message").asText()).contains("a rose from 50.0% to 100.0%"));
            send(stream, T + Times.HOUR, 500, 0);
            send(stream, T + 2 * Times.HOUR, 250, 250);
            stream.passSeconds(13);
            assertThat(stream.read("alerts"))
                    .map(alert -> alert.get("state").asText())
                    .containsExactly("resolved");
        }
    }

    @Test
    void slowTrafficAccumulatesUntilItCanBeJudged() {
        try (TopologyFixture stream = new TopologyFixture(model)) {
            IntStream.range(0, 3).forEach(hour -> send(stream, T + hour * Times.HOUR, 40, 0));
            stream.passSeconds(13);
            assertThat(stream.read("drift"))
                    .map(window -> window.get("count") + " " + window.get("judged"))
                    .containsExactly("40 false", "80 false", "120 true");
        }
    }

    @Test
    void countsNeverMixVersions() {
        try (TopologyFixture stream = new TopologyFixture(model)) {
            send(stream, T, 60, 60);
            stream.publish(cli.train("time: t\ndrift: {action: raise}", data));
            send(stream, T, 200, 0);
            stream.passSeconds(13);
            assertThat(stream.read("drift"))
                    .map(window -> window.get("count").asInt())
                    .containsExactlyInAnyOrder(120, 200);
            assertThat(stream.read("alerts").get(0).get("severity").asText()).isEqualTo("critical");
        }
    }

    @Test
    void aFarFutureTimestampClosesNoWindowEarly() {
        try (TopologyFixture stream = new TopologyFixture(model)) {
            for (int second = 0; second < 30; second++) {
                send(stream, T + second, 2, 2);
                send(stream, Instant.parse("2080-01-01T00:00:00Z").toEpochMilli(), 1, 0);
                stream.passSeconds(1);
            }
            assertThat(stream.read("drift")).isEmpty();
            stream.passSeconds(13);
            assertThat(stream.read("drift").get(0).get("count").asInt()).isEqualTo(120);
        }
    }

    @Test
    void aRecordWithNoUsableTimeJoinsTheLastWindowEvenAsTheFirstAfterARestart() {
        try (TopologyFixture stream = new TopologyFixture(model)) {
            send(stream, T, 1, 0);
            KeyValueStore<Bytes, byte[]> stored = stream.store(NodeNames.DRIFT_COUNTS_STORE);
            MockProcessorContext<byte[], byte[]> context = new MockProcessorContext<>();
            context.addStateStore(stored);
            context.setCurrentSystemTimeMs(T + Times.DAY);
            context.addStateStore(stream.store(NodeNames.DRIFT_HOOK_STORE));
            DriftCounter restarted =
                    new DriftCounter(context, new CommitHookStore.HookSupplier(NodeNames.DRIFT_HOOK_STORE));
            Model loaded = SpecAndModelFiles.model(model);
            Row row = loaded.scorer().newRow();
            row.raise(RowFlag.BAD_TIME);

            restarted.count(loaded, row, Double.NaN);
            restarted.report(T + Times.DAY);

            Map<WindowKey, byte[]> counts = DriftCountsMessage.read(
                            (byte[]) context.forwarded().get(0).record().value())
                    .counts();
            assertThat(counts).containsOnlyKeys(new WindowKey(T, loaded.version()));
            assertThat(counts.values()).map(WindowCounts::rows).containsExactly(2L);
        }
    }

    @Test
    void recordsWithNoUsableTimeThatComeFirstJoinTheFirstWindow() {
        try (TopologyFixture stream = new TopologyFixture(model)) {
            stream.send("{'t': 'soon', 'g': 'a'}");
            stream.passSeconds(2);
            send(stream, T, 3, 0);
            stream.passSeconds(13);

            assertThat(stream.read("drift"))
                    .map(window -> window.get("start") + " " + window.get("count"))
                    .containsExactly(T + " 4");
        }
    }

    @Test
    void recordsThatAllLackATimeAreStillJudged() {
        try (TopologyFixture stream = new TopologyFixture(model)) {
            IntStream.range(0, 200).forEach(n -> stream.send("{'t': 'soon', 'g': 'a'}"));
            stream.passSeconds(30);

            assertThat(stream.read("drift"))
                    .map(window -> window.get("count") + " " + window.get("judged"))
                    .containsExactly("200 true");
        }
    }

    private static void send(TopologyFixture stream, long time, int a, int b) {
        IntStream.range(0, a + b).forEach(n -> stream.send("{'t': " + time + ", 'g': '" + (n < a ? "a" : "b") + "'}"));
    }
}
