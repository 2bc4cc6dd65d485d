package io.woestream.cli;

import io.woestream.data.InputException;
import io.woestream.kafka.Clients;
import io.woestream.kafka.DeadLetter;
import io.woestream.kafka.Pause;
import io.woestream.kafka.Registry;
import io.woestream.kafka.Settings;
import io.woestream.kafka.Topic;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.ValueReader;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "tail", description = "Print a topic's committed records as JSON lines, from its start.")
final class TailCommand implements Action {
    /** The topics that the application writes. */
    enum Output {
        SCORED,
        ALERTS,
        DRIFT,
        DEAD
    }

    @Mixin
    Deployment deployment;

    @Parameters(index = "1", paramLabel = "scored|alerts|drift|dead", description = "Which topic.")
    Output output;

    @Option(names = "--count", paramLabel = "N", description = "Stop after N records; by default, when interrupted.")
    long count = Long.MAX_VALUE;

    @Override
    public void run(Terminal terminal) {
        if (count < 0) {
            throw new InputException("--count must not be negative");
        }
        Topic topic = Topic.valueOf(output.name());
        AtomicBoolean stopped = new AtomicBoolean();
        terminal.onStop(() -> stopped.set(true));
        deployment.with(terminal, settings -> {
            awaitTopic(settings, topic, stopped, terminal);
            ValueReader reader = new ValueReader(settings, Registry.of(settings));
            try (KafkaConsumer<byte[], byte[]> consumer = Clients.consumer(settings)) {
                Clients.assignFromStart(consumer, settings.topic(topic));
                while (count > 0 && !stopped.get()) {
                    ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMillis(200));
                    terminal.write(out -> {
                        for (Iterator<ConsumerRecord<byte[], byte[]>> each = records.iterator();
                                each.hasNext() && count > 0;
                                count--) {
                            out.write(
                                    topic == Topic.DEAD ? DeadLetter.toJson(each.next()) : reader.toJson(each.next()));
                            out.write('\n');
                        }
                    });
                }
            }
        });
    }

    /** The application creates its topics, with the partitions that it was given. */
    private static void awaitTopic(Settings settings, Topic topic, AtomicBoolean stopped, Terminal terminal) {
        try (TopicAdmin topics = new TopicAdmin(settings)) {
            for (int tries = 0; topics.partitions(topic) == 0 && !stopped.get(); tries++) {
                if (tries == 0) {
                    terminal.note("Waiting for " + settings.topic(topic) + ", which `woestream run " + settings.name()
                            + "` creates");
                }
                Pause.forMillis(300);
            }
        }
    }
}
