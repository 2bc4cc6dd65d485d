package io.woestream.stream;

import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.registry.SchemaRegistryClient;
import io.woestream.kafka.serde.EnvelopeReader;
import io.woestream.kafka.serde.ValueReader;
import io.woestream.kafka.serde.ValueWriter;
import io.woestream.stream.intake.InputTimestamps;
import io.woestream.stream.models.LiveModels;
import io.woestream.stream.performance.CohortJoiner;
import io.woestream.stream.performance.CohortMerger;
import io.woestream.stream.performance.LabelIntake;
import io.woestream.stream.performance.PerformanceMetrics;
import io.woestream.stream.performance.PerformanceNames;
import io.woestream.stream.performance.ScoreIntake;
import io.woestream.stream.runtime.DeadLetterWriter;
import io.woestream.stream.runtime.StreamMetrics;
import io.woestream.stream.runtime.TaskHandler;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * The topology of the performance application: scores and labels are brought together by id, counted when their cohort is
 * due, and merged in one task. Every node and store is named, and the order of the calls numbers the tasks.
 *
 * @param partitions how many tasks join; fixed at the first start, since it places each id
 * @param deadLimit the size of the largest dead letter
 */
record PerformanceTopology(
        Settings settings,
        LiveModels models,
        Optional<SchemaRegistryClient> registry,
        StreamMetrics scoringMetrics,
        PerformanceMetrics metrics,
        int partitions,
        int deadLimit) {
    private static final long STEP_MILLIS = 100;

    Topology build() {
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(TopologyBuilder.onDisk(PerformanceNames.JOIN_STORE, new AtomicLong()));
        builder.addStateStore(TopologyBuilder.inMemory(PerformanceNames.MERGE_STORE));
        KStream<byte[], byte[]> scores = process(
                builder.stream(
                        settings.topic(TopicKind.SCORED), TopologyBuilder.source("scored", InputTimestamps.PLAIN)),
                "score-intake",
                context -> new ScoreIntake(context, models, new ValueReader(settings, registry), metrics));
        KStream<byte[], byte[]> labels = process(
                builder.stream(
                        settings.topic(TopicKind.LABELS), TopologyBuilder.source("labels", InputTimestamps.PLAIN)),
                "label-intake",
                this::labelIntake);
        TopologyBuilder.sink(labels, settings.topic(TopicKind.DEAD), PerformanceNames.DEAD_SINK);
        KStream<byte[], byte[]> counts = process(
                scores.merge(TopologyBuilder.outlet(labels, PerformanceNames.LABELS_OUT), Named.as("with-labels"))
                        .repartition(TopologyBuilder.repartition(PerformanceNames.JOIN_TOPIC)
                                .withNumberOfPartitions(partitions)),
                "cohort-joiner",
                context -> new CohortJoiner(context, this::longestCohort, metrics),
                PerformanceNames.JOIN_STORE);
        KStream<byte[], byte[]> reports = process(
                counts.repartition(TopologyBuilder.repartition(PerformanceNames.PARTS_TOPIC)
                        .withNumberOfPartitions(1)),
                "cohort-merger",
                this::merger,
                PerformanceNames.MERGE_STORE);
        TopologyBuilder.sink(reports, settings.topic(TopicKind.PERFORMANCE), PerformanceNames.PERFORMANCE_SINK);
        TopologyBuilder.sink(reports, settings.topic(TopicKind.ALERTS), PerformanceNames.ALERTS_SINK);
        return builder.build();
    }

    private TaskHandler labelIntake(ProcessorContext<byte[], byte[]> context) {
        EnvelopeReader reader =
                new EnvelopeReader(settings, new ValueReader(settings, registry), TopicKind.LABELS, skipped -> {});
        return new LabelIntake(
                context,
                models,
                reader,
                new DeadLetterWriter(context, PerformanceNames.DEAD_SINK, deadLimit, scoringMetrics));
    }

    private TaskHandler merger(ProcessorContext<byte[], byte[]> context) {
        return new CohortMerger(
                context,
                partitions,
                models,
                new CohortMerger.Output(
                        settings.name(),
                        ValueWriter.of(settings, registry, TopicKind.PERFORMANCE),
                        ValueWriter.of(settings, registry, TopicKind.ALERTS)));
    }

    private long longestCohort() {
        return models.measured().stream()
                .flatMap(model -> model.spec().performance().stream())
                .mapToLong(config -> config.window() + config.maturity())
                .max()
                .orElse(0);
    }

    private KStream<byte[], byte[]> process(
            KStream<byte[], byte[]> stream,
            String name,
            Function<ProcessorContext<byte[], byte[]>, TaskHandler> handler,
            String... stores) {
        return stream.process(
                () -> new TaskHandlerProcessor(models.waiter().readiness(), STEP_MILLIS, handler),
                Named.as(name),
                stores);
    }
}
