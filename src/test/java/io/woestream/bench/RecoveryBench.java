package io.woestream.bench;

import io.woestream.faults.InstanceProcess;
import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.TopicKind;
import io.woestream.testing.BrokerFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The time from SIGKILL of a real process until every partition is scored again, with the model and input of
 * {@link HistoryBench} and the product's settings. The killed process is started again at once, on its state folder.
 */
final class RecoveryBench {
    private static final int SMALL = 300_000;
    private static final int PROBE = 1000;

    private final BrokerFixture live;
    private final LongFunction<KeyValue<byte[], byte[]>> inputs;
    private final Path state;
    private InstanceProcess instance;
    private long fed;

    private RecoveryBench(BrokerFixture live) {
        this.live = live;
        inputs = HistoryBench.publish(live);
        try (TopicAdmin topics = new TopicAdmin(live.settings())) {
            topics.ensure(TopicKind.TRANSACTIONS);
        }
        state = live.cli.fresh("");
        instance = start(state);
    }

    static void run(BrokerFixture live, BenchmarkResults results) throws IOException {
        RecoveryBench bench = new RecoveryBench(live);
        bench.growth("recovery_growth", results);
        bench.takeover();
    }

    /** What the same check shows where a crash wipes the state. */
    static void runWithoutTransactionalStores(BrokerFixture live, BenchmarkResults results) {
        live.values.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, "false");
        new RecoveryBench(live).growth("recovery_growth_when_wiped", results);
    }

    private void growth(String name, BenchmarkResults results) {
        double small = restartAt(SMALL);
        double large = restartAt(10 * SMALL);
        results.ratio(name, new double[] {large}, new double[] {small});
    }

    private double restartAt(long events) {
        score(events - fed);
        long killed = System.nanoTime();
        instance.close();
        instance = start(state);
        return secondsToScore(killed, String.format(Locale.ROOT, "restart after %,d events", events), instance);
    }

    /** The second instance starts from a copy of the first one's state, to spare the time of a whole restore. */
    private void takeover() throws IOException {
        instance.child().stop();
        Path copy = live.cli.fresh("");
        try (Stream<Path> files = Files.walk(state)) {
            for (Path file : files.filter(path -> !path.endsWith("kafka-streams-process-metadata"))
                    .toList()) {
                Files.copy(file, copy.resolve(state.relativize(file)));
            }
        }
        live.values.put(StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG, "1");
        instance = start(state);
        InstanceProcess survivor = start(copy);
        Stream.of(instance, survivor).forEach(each -> each.child().awaitOutput("Scoring "));
        score(SMALL / 3);
        long killed = System.nanoTime();
        instance.close();
        secondsToScore(killed, "takeover by a standby", survivor);
        System.out.println();
    }

    private double secondsToScore(long killed, String what, InstanceProcess by) {
        long before = by.restored();
        score(PROBE);
        double seconds = (System.nanoTime() - killed) / 1e9;
        System.out.printf(Locale.ROOT, "  %-38s %.1f s, %,d records restored%n", what, seconds, by.restored() - before);
        return seconds;
    }

    private void score(long events) {
        String topic = live.settings().topic(TopicKind.TRANSACTIONS);
        try (KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(live.settings())) {
            for (long end = fed + events; fed < end; fed++) {
                KeyValue<byte[], byte[]> input = inputs.apply(fed);
                producer.send(new ProducerRecord<>(topic, input.key, input.value));
            }
        }
        live.drain(TopicKind.TRANSACTIONS);
    }

    private InstanceProcess start(Path folder) {
        return InstanceProcess.start(live, folder, List.of("-Xmx2g"));
    }
}
