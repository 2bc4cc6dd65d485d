package io.woestream.stream;

import io.woestream.data.Times;
import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.SettingKeys;
import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicKind;
import io.woestream.stream.performance.PerformanceNames;
import io.woestream.stream.runtime.TopicLimits;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The Streams configuration: our defaults, under whatever the user set. */
public final class StreamsProperties {
    private static final int BATCH_BYTES = 256 << 10;

    private StreamsProperties() {}

    public static Properties of(Settings settings, TopicLimits limits, String clusterId) {
        Properties properties = of(settings, Math.min(limits.scoredLimit(), limits.deadLimit()), clusterId);
        if (!limits.inputPartitions().containsKey(TopicKind.LABELS)) {
            // Each task then reads one partition, so Streams need not ask at every record whether to wait for another.
            properties.putIfAbsent(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        }
        return properties;
    }

    /** The same for the performance application, which is in no hurry and must read everything. */
    static Properties forPerformance(Settings settings, int recordLimit, String clusterId) {
        Properties properties = of(settings, recordLimit, clusterId);
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, PerformanceNames.applicationId(settings));
        properties.computeIfPresent(StreamsConfig.CLIENT_ID_CONFIG, (key, id) -> id + "-performance");
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 1000);
        properties.put("main.consumer.auto.offset.reset", "earliest");
        // The order of scores and labels does not matter here, and keeping it costs time for every record.
        properties.put(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED);
        return properties;
    }

    private static Properties of(Settings settings, int recordLimit, String clusterId) {
        Map<String, Object> defaults = new HashMap<>();
        defaults.put(StreamsConfig.APPLICATION_ID_CONFIG, settings.applicationId());
        defaults.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        // Without this, exactly-once wipes the state folder after any crash, and restores all history.
        defaults.put(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true);
        // State left by another cluster, such as yesterday's dev broker, must never be taken for this one's.
        defaults.put(
                StreamsConfig.STATE_DIR_CONFIG,
                Path.of(System.getProperty("java.io.tmpdir"), "woestream-" + clusterId)
                        .toString());
        defaults.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, RocksMemory.class.getName());
        defaults.put(SettingKeys.ROCKSDB_MEMORY_MB, settings.integer(SettingKeys.ROCKSDB_MEMORY_MB));
        defaults.put(
                StreamsConfig.topicPrefix(TopicConfig.MAX_MESSAGE_BYTES_CONFIG),
                Integer.toString(KafkaClients.LARGEST_RECORD));
        // A state folder that is further behind than this would keep what has since been deleted.
        defaults.put(StreamsConfig.topicPrefix(TopicConfig.DELETE_RETENTION_MS_CONFIG), Long.toString(7 * Times.DAY));
        // The handler's default, to fail, is unchanged; without this Streams warns at every start.
        defaults.put("processing.exception.handler.global.enabled", true);
        // The group's assignor reads the Streams settings again, from the consumer's.
        defaults.put("main.consumer.processing.exception.handler.global.enabled", true);
        defaults.put("consumer.isolation.level", "read_committed");
        defaults.put("main.consumer.auto.offset.reset", "earliest");
        // A killed instance's partitions wait this long for a new owner.
        defaults.put("main.consumer.session.timeout.ms", 10_000);
        defaults.put("producer.max.request.size", KafkaClients.LARGEST_RECORD);
        defaults.put("producer.compression.type", "lz4");
        defaults.put("producer.linger.ms", 20);
        defaults.put("producer.batch.size", Math.min(BATCH_BYTES, recordLimit / 2));

        Map<String, Object> given = settings.clientProperties();
        // Streams prefers a prefixed key, so a default of ours would otherwise beat the user's plain one.
        defaults.keySet()
                .removeIf(key -> given.containsKey(key.replaceFirst("^main\\.", ""))
                        || given.containsKey(key.replaceFirst("^(main\\.consumer|consumer|producer)\\.", "")));
        Properties properties = new Properties();
        properties.putAll(defaults);
        properties.putAll(given);
        if (String.valueOf(properties.get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG))
                .equals(StreamsConfig.EXACTLY_ONCE_V2)) {
            properties.remove("consumer.isolation.level");
        }
        return properties;
    }
}
