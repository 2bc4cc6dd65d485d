package io.woestream.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.kafka.TopicKind;
import io.woestream.testing.BrokerFixture;
import io.woestream.testing.CliFixture;
import io.woestream.testing.ExternalTools;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.rocksdb.Options;

class RecoveryIT {
    private static final int PART = 10_000;

    @RegisterExtension
    final BrokerFixture application = new BrokerFixture();

    private final List<String> logs = new ArrayList<>();

    @Test
    void aKilledInstanceRestoresOnlyTheEndOfItsChangelogUnlessAnOlderReleaseLeftItsState() {
        // Under a fixed id, a restarted instance need not wait for a session to end.
        application.values.putAll(Map.of(
                "woestream.partitions",
                "1",
                "rocksdb.config.setter",
                SmallBuffers.class.getName(),
                "group.instance.id",
                "only"));
        Path all = payments(0, 2 * PART + 500);
        Path model = application.train("""
                id: id
                time: t
                features:
                  - {type: group_lag, subset: [amount], by: [card], lags: [1]}
                  - {type: group_window, subset: [amount], by: [card], windows: [2h], func: [count, mean]}
                """, all);
        application.ok("publish", model);
        Path state = application.cli.fresh("");

        // As release 91848c6 ran. Its RocksDB may hold writes of an aborted transaction, so that must be wiped.
        scoreAndKill(state, 0, PART, "enable.transactional.statestores=false");
        assertThat(scoreAndKill(state, PART, 2 * PART)).isGreaterThanOrEqualTo(PART);
        assertThat(scoreAndKill(state, 2 * PART, 2 * PART + 500)).isLessThan(PART);
        assertThat(logs.get(2)).doesNotContain("corrupt", "GlobalThread");
        assertThat(application.differences(all, model)).isEmpty();
    }

    /** Returns how many records of history the instance restored. */
    private long scoreAndKill(Path state, int from, int to, String... settings) {
        try (InstanceProcess instance = InstanceProcess.start(
                application, state, ExternalTools.compilerOptions().toList(), settings)) {
            application.send(payments(from, to), "--key", "id");
            application.read(application.settings().topic(TopicKind.SCORED), to, record -> {});
            logs.add(CliFixture.read(instance.child().log()));
            return instance.restored();
        }
    }

    private Path payments(int from, int to) {
        return application.cli.csv(Stream.concat(
                        Stream.of("id,t,card,amount,y"),
                        IntStream.range(from, to).mapToObj(n -> {
                            SplittableRandom random = new SplittableRandom(n);
                            return n + "," + (1_700_000_000_000L + n * 1000L) + ",c" + random.nextInt(300) + ","
                                    + random.nextInt(50_000) / 100.0 + "," + (random.nextInt(10) == 0 ? 1 : 0);
                        }))
                .toList());
    }

    /** RocksDB saves to disk after a few hundred events, so that a short test has a long history. */
    public static final class SmallBuffers implements RocksDBConfigSetter {
        @Override
        public void setConfig(String store, Options options, Map<String, Object> config) {
            options.setWriteBufferSize(64 << 10);
        }

        @Override
        public void close(String store, Options options) {}
    }
}
