package io.woestream.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.kafka.Clients;
import io.woestream.testing.Avro;
import io.woestream.testing.Child;
import io.woestream.testing.Lab;
import io.woestream.testing.Live;
import io.woestream.testing.Loans;
import io.woestream.web.Instance;
import java.nio.file.Path;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.RoundRobinPartitioner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the run command lives and ends, as a process of its own. */
class ProcessIT {
    @RegisterExtension
    final Live live = new Live();

    private final Path data = live.lab.csv(Loans.lines(1, 1000));
    private final Path model = live.train(Loans.SPEC, data);

    @Test
    void itWarnsOfAColumnThatTheSchemaLacksAndStopsCleanlyOnSigterm() {
        Avro.register(
                live.useRegistry(UnaryOperator.identity()).url(),
                live.name + ".transactions-value",
                Avro.schema("{'type': 'record', 'name': 'R', 'fields': [{'name': 'incomes', 'type': 'double'}]}"));
        live.ok("publish", model);
        Child run = run();
        run.awaitOutput("Scoring ");
        assertThat(run.stop()).isZero();
        assertThat(Lab.read(run.log()))
                .contains("lacks the column income, which the model needs; it has incomes")
                .doesNotContain("ERROR", "Exception");
    }

    /** Kills the thread that first uses it. */
    public static final class FailsOnce extends RoundRobinPartitioner {
        static final AtomicBoolean FAILED = new AtomicBoolean();

        @Override
        public int partition(
                String topic,
                Object key,
                byte[] keyBytes,
                Object value,
                byte[] valueBytes,
                org.apache.kafka.common.Cluster cluster) {
            if (!FAILED.getAndSet(true)) {
                throw new IllegalStateException("a passing fault");
            }
            return 0;
        }
    }

    @Test
    void aDeadThreadIsReplacedAndNothingIsLost() {
        live.ok("publish", model);
        live.send(data);
        live.values.put("producer.partitioner.class", FailsOnce.class.getName());
        Instance instance = live.start();
        assertThat(live.differences(data, model)).isEmpty();
        assertThat(FailsOnce.FAILED).isTrue();
        assertThat(instance.application().isAlive()).isTrue();
    }

    @Test
    void aLastingFaultEndsTheProcessWithStatusOne() throws Exception {
        live.ok("publish", model);
        Child run = run();
        run.awaitOutput("Scoring ");
        try (Admin admin = Clients.admin(live.settings())) {
            admin.deleteTopics(List.of(live.name + ".transactions")).all().get();
        }
        assertThat(run.awaitExit()).isEqualTo(1);
        assertThat(Lab.read(run.log())).contains("error: the application has stopped");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 32})
    void rocksDbStaysWithinOneBudget(int partitions) {
        int megabytes = 24 + partitions;
        live.values.putAll(Map.of(
                "woestream.partitions",
                "" + partitions,
                "woestream.rocksdb.memory.mb",
                "" + megabytes,
                "woestream.input.keyed-by",
                "key"));
        String text = "x".repeat(2000);
        IntFunction<Path> events = rows -> live.lab.write(
                ".csv",
                IntStream.range(0, rows)
                        .mapToObj(n -> n + "," + text + "\n")
                        .collect(Collectors.joining("", "key,text\n", "")));
        live.ok(
                "publish",
                live.train(
                        "predictors: []\nfeatures: [{type: group_lag, subset: [text], by: [key], lags: [1]}]",
                        events.apply(5)));
        live.send(events.apply(60_000), "--key", "key");
        long before = RocksMemory.usedBytes();
        Instance instance = live.start();
        LongSummaryStatistics used = new LongSummaryStatistics();
        Live.until(() -> {
            used.accept(RocksMemory.usedBytes() - before);
            return instance.application().metrics().scored() >= 60_000;
        });
        System.out.println(
                partitions + " partitions: RocksDB peaked at " + (used.getMax() >> 20) + " of " + megabytes + " MB");
        assertThat(used.getMax()).isBetween(1L << 20, (long) megabytes << 20);
    }

    private Child run() {
        return live.own(Child.woestream(live.lab.fresh(".log"), List.of(), "run", live.name, live.flags()));
    }
}
