package io.woestream.bench;

import io.woestream.faults.InstanceProcess;
import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.TopicKind;
import io.woestream.testing.BrokerFixture;
import io.woestream.testing.DevProcess;
import java.util.List;
import java.util.Locale;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * A new process of {@code run} works through a backlog in time order, with two entity keys. The backlog's length stays the
 * same while its entities or partitions grow tenfold, so a ratio of 1 means that they cost nothing.
 */
final class StreamGrowthBench {
    private static final int RECORDS = 1_000_000;
    private static final int PARTITIONS = 4;

    private StreamGrowthBench() {}

    static void run(DevProcess dev, BenchmarkResults results) throws Exception {
        ProcessCost usual = score(dev, 1, PARTITIONS);
        score(dev, 10, PARTITIONS).compareWith(usual, "run_ten_times_the_entities", results);
        score(dev, 1, 10 * PARTITIONS).compareWith(usual, "run_ten_times_the_partitions", results);
    }

    private static ProcessCost score(DevProcess dev, int entityScale, int partitions) throws Exception {
        try (BrokerFixture live = new BrokerFixture(dev.broker())) {
            live.values.put("woestream.partitions", Integer.toString(partitions));
            OrderedPayment.publish(live, OrderedPayment.TWO_ENTITIES);
            send(live, entityScale);
            long start = System.nanoTime();
            InstanceProcess instance = InstanceProcess.start(live, live.cli.fresh(""), List.of("-Xmx1g"));
            live.read(live.settings().topic(TopicKind.SCORED), RECORDS, record -> {});
            return new ProcessCost((System.nanoTime() - start) / 1e9, ProcessCost.peakMegabytes(instance.child()))
                    .printAs(String.format(
                            Locale.ROOT, "%,d cards, %d partitions", OrderedPayment.CARDS * entityScale, partitions));
        }
    }

    private static void send(BrokerFixture live, int entityScale) {
        try (TopicAdmin topics = new TopicAdmin(live.settings());
                KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(live.settings())) {
            topics.ensure(TopicKind.TRANSACTIONS);
            String topic = live.settings().topic(TopicKind.TRANSACTIONS);
            for (int n = 0; n < RECORDS; n++) {
                OrderedPayment payment = OrderedPayment.number(n, entityScale);
                producer.send(new ProducerRecord<>(topic, payment.key(), payment.json()));
            }
        }
    }
}
