package io.woestream.stream;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.woestream.data.InputException;
import io.woestream.kafka.ClusterException;
import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.registry.SchemaRegistryClient;
import io.woestream.stream.models.LiveModels;
import io.woestream.stream.performance.PerformanceMetrics;
import io.woestream.stream.performance.PerformanceNames;
import io.woestream.stream.performance.ProgressAnnouncer;
import io.woestream.stream.runtime.Readiness;
import io.woestream.stream.runtime.RetryWaiter;
import io.woestream.stream.runtime.StreamMetrics;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the performance application beside scoring, from when a live model asks for it. It has its own threads, consumer group
 * and transactions, so it cannot hold a score up. If it fails, it is started again after a pause.
 */
public final class PerformanceRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PerformanceRunner.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(10);
    private static final long RESTART_PAUSE = 30_000;

    private final Settings settings;
    private final Optional<SchemaRegistryClient> registry;
    private final StreamMetrics scoringMetrics;
    private final PerformanceMetrics metrics;
    private final Readiness readiness = new Readiness();
    private final ScheduledExecutorService thread =
            Executors.newSingleThreadScheduledExecutor(work -> new Thread(work, "woestream-performance"));
    private volatile @Nullable KafkaStreams streams;
    private volatile @Nullable String problem;
    private @Nullable ProgressAnnouncer announcer;
    private long nextStart;

    PerformanceRunner(
            Settings settings,
            Optional<SchemaRegistryClient> registry,
            StreamMetrics scoringMetrics,
            MeterRegistry meters) {
        this.settings = settings;
        this.registry = registry;
        this.scoringMetrics = scoringMetrics;
        metrics = new PerformanceMetrics(meters);
    }

    /** {@code scoring} gives the scoring application's models, once it has read them all. */
    void follow(Supplier<Optional<LiveModels>> scoring) {
        var unused = thread.scheduleWithFixedDelay(() -> step(scoring), 0, 1, TimeUnit.SECONDS);
    }

    /** Why performance is not being measured, where a model asks for it. */
    public Optional<String> problem() {
        return Optional.ofNullable(problem).or(readiness::blocker);
    }

    /** The scores and labels that this instance has yet to read. */
    public double lag() {
        KafkaStreams running = streams;
        return running == null
                ? 0
                : ConsumerLag.of(
                        running.metrics(),
                        List.of(
                                settings.topic(TopicKind.SCORED),
                                settings.topic(TopicKind.LABELS),
                                PerformanceNames.joinTopic(settings)));
    }

    @Override
    public synchronized void close() {
        if (thread.isShutdown()) {
            return;
        }
        readiness.stop();
        thread.execute(this::stop);
        thread.shutdown();
        try {
            var unused = thread.awaitTermination(2 * CLOSE_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void step(Supplier<Optional<LiveModels>> scoring) {
        try {
            KafkaStreams running = streams;
            if (running == null) {
                scoring.get()
                        .filter(models -> System.currentTimeMillis() >= nextStart
                                && !models.measured().isEmpty())
                        .ifPresent(this::start);
            } else if (!running.state().isRunningOrRebalancing()) {
                nextStart = System.currentTimeMillis() + RESTART_PAUSE;
                stop();
            } else {
                requireNonNull(announcer).step(requireNonNull(scoringMetrics.progress.get()));
                problem = running.state() == KafkaStreams.State.RUNNING ? null : problem;
            }
        } catch (RuntimeException e) {
            report(e);
        }
    }

    private void start(LiveModels scoring) {
        nextStart = System.currentTimeMillis() + RESTART_PAUSE;
        stop();
        LiveModels models = new LiveModels(scoring.published(), scoring.keys(), new RetryWaiter(readiness));
        try (TopicAdmin topics = new TopicAdmin(settings)) {
            topics.ensure(TopicKind.PERFORMANCE);
            int inputs = Math.max(topics.ensure(TopicKind.LABELS), topics.partitions(TopicKind.SCORED));
            TopicPreparer.warnOfWeakTopics(topics, PerformanceNames.keptTopics(settings), LOG::warn);
            int existing = topics.partitions(PerformanceNames.joinTopic(settings));
            int partitions = existing > 0 ? existing : inputs;
            int deadLimit = topics.recordLimit(TopicKind.DEAD);
            Properties properties = StreamsProperties.forPerformance(settings, deadLimit, topics.clusterId());
            properties.putAll(topics.replication().streamsProperties());
            // The RocksDB budget is shared with history, which should keep most of it.
            properties.put(RocksMemory.STORES, partitions * (scoring.keys().size() + 2));
            announcer = new ProgressAnnouncer(settings);
            KafkaStreams created = new KafkaStreams(
                    new PerformanceTopology(settings, models, registry, scoringMetrics, metrics, partitions, deadLimit)
                            .build(),
                    properties);
            streams = created;
            created.setUncaughtExceptionHandler(fault -> {
                report(fault);
                return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
            });
            created.start();
        }
        LOG.info("Measuring {} against {}", settings.topic(TopicKind.SCORED), settings.topic(TopicKind.LABELS));
    }

    private void stop() {
        KafkaStreams running = streams;
        streams = null;
        if (running != null) {
            running.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
        if (announcer != null) {
            announcer.close();
            announcer = null;
        }
    }

    private void report(Throwable fault) {
        String reason = InputException.describe(ClusterException.explain(fault, settings));
        if (!reason.equals(problem) && !readiness.isStopping()) {
            LOG.warn("Performance is not being measured, but scoring goes on: {}", reason);
        }
        problem = reason;
    }
}
