package io.woestream.bench;

import io.woestream.kafka.Clients;
import io.woestream.kafka.Settings;
import io.woestream.kafka.Topic;
import io.woestream.kafka.TopicAdmin;
import io.woestream.stream.ClusterFacts;
import io.woestream.stream.StreamsProperties;
import io.woestream.testing.Lab;
import io.woestream.testing.Live;
import io.woestream.web.Instance;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** One input topic, which the product or a baseline can be run over again and again, each time as a new application. */
final class Race {
    /** The product, or a baseline with the product's own Streams properties. */
    interface Contender {
        AutoCloseable start(Settings settings);
    }

    static final Contender PRODUCT = settings -> {
        Instance instance = new Instance(settings);
        new Thread(instance::run).start();
        return instance;
    };

    private static final int SAMPLE = 10_000;

    private final Live live;
    private int runs;

    Race(Live live) {
        this.live = live;
    }

    static Contender baseline(Function<Settings, Topology> topology) {
        return settings -> {
            KafkaStreams streams = new KafkaStreams(topology.apply(settings), StreamsProperties.of(settings, new ClusterFacts(1, 1 << 20, 1 << 20), "bench"));
            streams.start();
            return streams;
        };
    }

    /** Committed records a second, from the first commit past a tenth of the input. Some outputs go to the sample. */
    double throughput(Contender contender, long records, List<byte[]> sample, Map<String, String> more) {
        return run(contender, more, (settings, admin) -> {
            long[] first = awaitCommitted(admin, settings, records / 10);
            long[] last = awaitCommitted(admin, settings, records);
            try (KafkaConsumer<byte[], byte[]> consumer = Clients.consumer(settings)) {
                consumer.assign(Clients.assignFromStart(consumer, settings.topic(Topic.SCORED)).stream().filter(partition -> partition.partition() == 0).toList());
                await().atMost(Live.PATIENCE).pollInSameThread().pollInterval(Duration.ofMillis(1)).until(() -> {
                    consumer.poll(Duration.ofMillis(100)).forEach(record -> sample.add(record.value()));
                    return sample.size() >= SAMPLE;
                });
            }
            sample.subList(SAMPLE, sample.size()).clear();
            return (last[0] - first[0]) * 1e9 / (last[1] - first[1]);
        });
    }

    /** Sorted milliseconds from when each record was due, not from when it was sent, so that a stall counts in full. */
    double[] latencies(Contender contender, List<byte[]> inputs, int rate, int seconds, Map<String, String> more) {
        Map<String, String> own = new HashMap<>(more);
        own.put("woestream.topic.transactions", live.name + ".paced" + runs);
        return run(contender, own, (settings, admin) -> {
            Map<String, Object> config = Map.of("bootstrap.servers", live.broker(), "linger.ms", 0);
            Settings reading = new Settings(live.name, Map.of("bootstrap.servers", live.broker()));
            try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
                    KafkaConsumer<byte[], byte[]> consumer = Clients.consumer(reading)) {
                Clients.assignFromStart(consumer, settings.topic(Topic.SCORED));
                pace(producer, consumer, settings, inputs, rate, rate);
                return pace(producer, consumer, settings, inputs, rate, rate * seconds);
            }
        });
    }

    private static double[] pace(KafkaProducer<byte[], byte[]> producer, KafkaConsumer<byte[], byte[]> consumer, Settings settings, List<byte[]> inputs, int rate, int records) {
        long start = System.nanoTime();
        new Thread(() -> IntStream.range(0, records).forEach(n -> {
            long due = start + n * 1_000_000_000L / rate;
            LockSupport.parkNanos(due - System.nanoTime());
            producer.send(new ProducerRecord<>(settings.topic(Topic.TRANSACTIONS), ByteBuffer.allocate(8).putLong(due).array(), inputs.get(n % inputs.size())));
        })).start();
        List<Double> millis = new ArrayList<>();
        while (millis.size() < records) {
            assertThat(System.nanoTime() - start).isLessThan(Live.PATIENCE.toNanos());
            consumer.poll(Duration.ofMillis(100)).forEach(record -> millis.add((System.nanoTime() - ByteBuffer.wrap(record.key()).getLong()) / 1e6));
        }
        return millis.stream().mapToDouble(x -> x).sorted().toArray();
    }

    private <T> T run(Contender contender, Map<String, String> more, BiFunction<Settings, Admin, T> measure) {
        String id = "race-" + live.name + "-" + runs++ + "-";
        Map<String, String> values = new HashMap<>(live.values);
        values.remove("woestream.drift.idle");
        values.putAll(more);
        values.putAll(Map.of("application.id", id, "woestream.topic.scored", id + "scored"));
        try (Lab state = new Lab(); Admin admin = Clients.admin(live.settings()); TopicAdmin topics = new TopicAdmin(new Settings(live.name, values))) {
            Stream.of(Topic.TRANSACTIONS, Topic.SCORED).forEach(topics::ensure);
            values.put("state.dir", state.fresh("").toString());
            Settings settings = new Settings(live.name, values);
            T result;
            try (AutoCloseable unused = contender.start(settings)) {
                result = measure.apply(settings, admin);
            }
            admin.deleteTopics(admin.listTopics().names().get().stream().filter(topic -> topic.startsWith(id)).toList()).all().get();
            return result;
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** The count and the time at which it was seen. */
    private static long[] awaitCommitted(Admin admin, Settings settings, long records) {
        return await().atMost(Live.PATIENCE).pollInSameThread().pollDelay(Duration.ZERO).pollInterval(Duration.ofMillis(40)).until(() -> new long[] {
            admin.listConsumerGroupOffsets(settings.find("application.id").orElseThrow()).partitionsToOffsetAndMetadata().get().entrySet().stream()
                    .filter(entry -> entry.getKey().topic().equals(settings.topic(Topic.TRANSACTIONS))).mapToLong(entry -> entry.getValue().offset()).sum(),
            System.nanoTime()
        }, seen -> seen[0] >= records);
    }
}
