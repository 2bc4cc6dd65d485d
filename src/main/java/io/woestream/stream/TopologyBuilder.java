package io.woestream.stream;

import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.rules.EntityKey;
import io.woestream.stream.intake.InputTimestamps;
import io.woestream.stream.models.RulesProcessor;
import io.woestream.stream.runtime.NodeNames;
import io.woestream.stream.runtime.TaskHandler;
import io.woestream.stream.store.WriteBehindStore;
import io.woestream.stream.transaction.RepartitionPartitioner;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds the topology from the ordered entity keys, never from a model: intake, a stage for each entity, scoring in
 * the last of them, and the drift merger. Every node and store is named, and the order of the calls
 * numbers the tasks: stored state is found by both, so neither may change.
 */
final class TopologyBuilder {

    private final Settings settings;
    private final List<EntityKey> keys;
    private final int entityTasks;
    private final HandlerFactory handlers;
    private final StreamsBuilder builder = new StreamsBuilder();

    private TopologyBuilder(Settings settings, List<EntityKey> keys, int entityTasks, HandlerFactory handlers) {
        this.settings = settings;
        this.keys = keys;
        this.entityTasks = entityTasks;
        this.handlers = handlers;
    }

    static Topology build(Settings settings, List<EntityKey> keys, int entityTasks, HandlerFactory handlers) {
        return new TopologyBuilder(settings, keys, entityTasks, handlers).build();
    }

    private Topology build() {
        builder.addGlobalStore(
                store(Stores.inMemoryKeyValueStore(RulesProcessor.STORE)).withLoggingDisabled(),
                settings.topic(TopicKind.RULES),
                source("rules", InputTimestamps.PLAIN),
                handlers::rules);
        builder.addStateStore(inMemory(NodeNames.INTAKE_STORE));
        builder.addStateStore(inMemory(NodeNames.DRIFT_COUNTS_STORE));
        builder.addStateStore(store(handlers.driftHooks()).withCachingEnabled().withLoggingDisabled());
        builder.addStateStore(inMemory(NodeNames.DRIFT_WINDOWS_STORE).withCachingEnabled());
        // History has its own decoded cache. Streams' cache would seldom see an entity twice between commits, and once
        // full it would run the commit hooks after every record.
        AtomicLong pendingBytes = new AtomicLong();
        for (EntityKey key : keys) {
            builder.addStateStore(onDisk(NodeNames.historyStore(key), pendingBytes));
            // These are there under woestream.order=arrival too, so that a change of that setting strands no held
            // record.
            builder.addStateStore(onDisk(NodeNames.orderStore(key), pendingBytes));
            builder.addStateStore(
                    store(handlers.commitHooks(key)).withCachingEnabled().withLoggingDisabled());
        }

        Optional<EntityKey> local = handlers.chain().local();
        List<EntityKey> chain = handlers.chain().stages();
        Optional<EntityKey> first = chain.stream().findFirst();

        KStream<byte[], byte[]> stream = process(
                builder.stream(settings.topic(TopicKind.TRANSACTIONS), source("transactions", InputTimestamps.PLAIN)),
                "intake",
                context -> handlers.transactions(context, local, first),
                Stream.concat(Stream.of(NodeNames.INTAKE_STORE), stores(local, first)));
        sink(stream, TopicKind.DEAD, NodeNames.DEAD_SINK);
        for (int i = 0; i < chain.size(); i++) {
            EntityKey key = chain.get(i);
            Optional<EntityKey> next = chain.stream().skip(i + 1L).findFirst();
            stream = outlet(stream, NodeNames.toEntity(key));
            if (i == 0 && chain.stream().anyMatch(EntityKey::labels)) {
                stream = stream.merge(labels(key), Named.as("with-labels"));
            }
            stream = process(
                    stream.repartition(repartition(NodeNames.entityTopic(key))
                            .withNumberOfPartitions(entityTasks)
                            .withStreamPartitioner(new RepartitionPartitioner())),
                    "history-of-" + key.name(),
                    context -> handlers.entity(context, key, next),
                    stores(Optional.of(key), next));
        }
        sink(stream, TopicKind.SCORED, NodeNames.SCORED_SINK);
        sink(stream, TopicKind.DEAD, NodeNames.OVERSIZE_SINK);

        KStream<byte[], byte[]> verdicts = process(
                outlet(stream, NodeNames.TO_DRIFT)
                        .repartition(repartition(NodeNames.DRIFT_REPORTS_TOPIC).withNumberOfPartitions(1)),
                "drift-merger",
                handlers::driftMerger,
                Stream.of(NodeNames.DRIFT_WINDOWS_STORE));
        sink(verdicts, TopicKind.DRIFT, NodeNames.DRIFT_SINK);
        sink(verdicts, TopicKind.ALERTS, NodeNames.ALERTS_SINK);
        return builder.build();
    }

    private KStream<byte[], byte[]> labels(EntityKey first) {
        KStream<byte[], byte[]> labels = process(
                builder.stream(settings.topic(TopicKind.LABELS), source("labels", handlers.labelTimestamps())),
                "label-intake",
                context -> handlers.labels(context, first),
                Stream.empty());
        sink(labels, TopicKind.DEAD, NodeNames.DEAD_LABEL_SINK);
        return outlet(labels, NodeNames.LABELS_OUT);
    }

    /** An entity's history and held records, and the drift counts where this stage is the last. */
    private static Stream<String> stores(Optional<EntityKey> own, Optional<EntityKey> next) {
        return Stream.concat(
                own.stream()
                        .flatMap(key -> Stream.of(
                                NodeNames.historyStore(key),
                                NodeNames.orderStore(key),
                                NodeNames.commitHookStore(key))),
                next.isEmpty() ? Stream.of(NodeNames.DRIFT_COUNTS_STORE, NodeNames.DRIFT_HOOK_STORE) : Stream.empty());
    }

    private KStream<byte[], byte[]> process(
            KStream<byte[], byte[]> stream,
            String name,
            Function<ProcessorContext<byte[], byte[]>, TaskHandler> handler,
            Stream<String> stores) {
        return stream.process(() -> handlers.processor(handler), Named.as(name), stores.toArray(String[]::new));
    }

    /** A child with a name of our own, for a processor to forward to. */
    static KStream<byte[], byte[]> outlet(KStream<byte[], byte[]> stream, String name) {
        return stream.filter((key, value) -> true, Named.as(name));
    }

    private void sink(KStream<byte[], byte[]> stream, TopicKind topic, String name) {
        sink(stream, settings.topic(topic), name);
    }

    static void sink(KStream<byte[], byte[]> stream, String topic, String name) {
        stream.to(topic, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(name));
    }

    static Consumed<byte[], byte[]> source(String name, InputTimestamps timestamps) {
        return Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                .withTimestampExtractor(timestamps)
                .withName(name + "-input");
    }

    static Repartitioned<byte[], byte[]> repartition(String name) {
        return Repartitioned.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(name);
    }

    static StoreBuilder<KeyValueStore<Bytes, byte[]>> onDisk(String name, AtomicLong pendingBytes) {
        return store(new WriteBehindStore.RocksDbSupplier(name, pendingBytes));
    }

    /** Each start reads its whole changelog. Kafka never compacts the newest segment, which by default grows to 1 GB. */
    static StoreBuilder<KeyValueStore<Bytes, byte[]>> inMemory(String name) {
        return store(Stores.inMemoryKeyValueStore(name))
                .withLoggingEnabled(Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(50 << 20)));
    }

    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(KeyValueBytesStoreSupplier supplier) {
        return Stores.keyValueStoreBuilder(supplier, Serdes.Bytes(), Serdes.ByteArray());
    }
}
