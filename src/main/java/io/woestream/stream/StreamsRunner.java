package io.woestream.stream;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import io.woestream.data.EnumNames;
import io.woestream.kafka.ClusterException;
import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.registry.SchemaRegistryClient;
import io.woestream.kafka.rules.ModelPointer;
import io.woestream.kafka.rules.PublishedModels;
import io.woestream.kafka.rules.RulesReader;
import io.woestream.stream.models.LiveModels;
import io.woestream.stream.runtime.HoldStatus;
import io.woestream.stream.runtime.Readiness;
import io.woestream.stream.runtime.RetryWaiter;
import io.woestream.stream.runtime.StoppingException;
import io.woestream.stream.runtime.StreamMetrics;
import io.woestream.stream.store.RestoreLogger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One running instance: it waits for a model, runs the topology, and reports its health. */
public final class StreamsRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsRunner.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(20);

    private final Settings settings;
    private final MeterRegistry meters;
    private final StreamMetrics metrics;
    private final Readiness readiness = new Readiness();
    private final RetryWaiter waiter = new RetryWaiter(readiness);
    private final Optional<SchemaRegistryClient> registry;
    private final CompletableFuture<Optional<Throwable>> ended = new CompletableFuture<>();
    private final ThreadFailurePolicy failurePolicy = new ThreadFailurePolicy();
    private final PerformanceRunner performance;
    private volatile @Nullable LiveModels models;
    private volatile @Nullable KafkaStreams streams;
    private volatile @Nullable Throwable failure;

    public StreamsRunner(Settings settings, MeterRegistry meters) {
        this.settings = settings;
        this.meters = meters;
        UnsafeSettingsCheck.run(settings);
        metrics = new StreamMetrics(meters);
        registry = SchemaRegistryClient.of(settings);
        StartupChecks.validateSerdes(settings, registry);
        performance = new PerformanceRunner(settings, registry, metrics, meters);
    }

    /** Runs until it is closed, and throws if it fails. */
    public void run() {
        try {
            start();
        } catch (StoppingException e) {
            return;
        }
        logStalls();
        Optional<Throwable> fault = ended.join();
        if (fault.isPresent()) {
            throw new ClusterException(
                    "the application has stopped: "
                            + ClusterException.explain(fault.get(), settings).getMessage(),
                    fault.get());
        }
    }

    public boolean isAlive() {
        KafkaStreams running = streams;
        return failure == null
                && (running == null
                        || running.state() == KafkaStreams.State.CREATED
                        || running.state().isRunningOrRebalancing());
    }

    /** Empty when the instance is scoring. */
    public Optional<String> whyNotReady() {
        KafkaStreams running = streams;
        return readiness.blocker().or(() -> {
            if (running == null) {
                return Optional.of("starting");
            }
            KafkaStreams.State state = running.state();
            if (state != KafkaStreams.State.RUNNING) {
                return Optional.of(
                        state == KafkaStreams.State.REBALANCING
                                ? "rebalancing or restoring state"
                                : EnumNames.of(state));
            }
            return live().isEmpty()
                    ? Optional.of("no model is published")
                    : rules().flatMap(PublishedModels::lostChampion).or(readiness::stall);
        });
    }

    public PerformanceRunner performance() {
        return performance;
    }

    public StreamMetrics metrics() {
        return metrics;
    }

    /** The pointer that this instance is serving. */
    public Optional<ModelPointer> live() {
        return Optional.ofNullable(models).flatMap(LiveModels::pointer);
    }

    public Optional<PublishedModels> rules() {
        return Optional.ofNullable(models).map(LiveModels::published);
    }

    /** The records on their way to a score in this instance: unread in the input or a repartition topic, or held. */
    public double lag() {
        KafkaStreams running = streams;
        LiveModels live = models;
        if (running == null || live == null) {
            return 0;
        }
        List<String> topics = new ArrayList<>(List.of(settings.topic(TopicKind.TRANSACTIONS)));
        InternalTopics internal = new InternalTopics(settings.applicationId(), EntityChain.of(live.keys(), List.of()));
        live.keys().forEach(key -> topics.add(internal.repartition(key)));
        return ConsumerLag.of(running.metrics(), topics)
                + metrics.holds().stream().mapToLong(HoldStatus::records).sum();
    }

    @Override
    public void close() {
        KafkaStreams running;
        synchronized (this) {
            readiness.stop();
            running = streams;
        }
        if (running != null) {
            // Leaving the group hands our partitions on at once.
            running.close(CloseOptions.timeout(CLOSE_TIMEOUT)
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
        performance.close();
        ended.complete(Optional.empty());
    }

    /** Returns when the application has ended. */
    private void logStalls() {
        boolean stalled = false;
        while (!ended.isDone()) {
            Optional<String> stall = readiness
                    .stall()
                    .or(() -> rules().flatMap(PublishedModels::lostChampion))
                    .filter(reason -> readiness.blocker().isEmpty());
            if (stall.isPresent() && !stalled) {
                LOG.warn("Waiting: {}", stall.get());
            }
            stalled = stall.isPresent();
            KafkaClients.sleep(200);
        }
    }

    private void start() {
        try (TopicAdmin topics = new TopicAdmin(settings)) {
            TopicPreparer.createCommon(topics);
        }
        PublishedModels rules = awaitRules();
        LiveModels live = new LiveModels(
                new PublishedModels(), rules.current().orElseThrow().keys(), waiter);
        StartupChecks.run(settings, live, registry, rules.liveModels().get(0));
        ConfiguredTopology configured = ConfiguredTopology.prepare(settings, live, registry, metrics, LOG::warn);
        models = live;
        KafkaStreams created;
        synchronized (this) {
            if (readiness.isStopping()) {
                throw new StoppingException();
            }
            created = new KafkaStreams(configured.topology(), configured.properties());
            streams = created;
            performance.follow(
                    () -> created.state() == KafkaStreams.State.RUNNING ? Optional.of(live) : Optional.empty());
        }
        created.setUncaughtExceptionHandler(this::onThreadFailure);
        created.setStateListener(this::onStateChange);
        created.setGlobalStateRestoreListener(new RestoreLogger());
        new KafkaStreamsMetrics(created).bindTo(meters);
        Gauge.builder("woestream.rocksdb.memory", RocksMemory::usedBytes)
                .baseUnit("bytes")
                .description("The shared RocksDB budget in use")
                .register(meters);
        try {
            created.start();
        } catch (IllegalStateException e) {
            throw readiness.isStopping() ? new StoppingException() : e;
        }
    }

    /**
     * The topology is built from the published entity keys, so there is nothing to start before a first model. Nor does
     * an instance start without the champion: others may still have it, and they keep the partitions meanwhile.
     */
    private PublishedModels awaitRules() {
        // Broken records are reported once, by the topology.
        try (RulesReader reader = new RulesReader(settings, warning -> LOG.debug("{}", warning))) {
            return waiter.until(
                    () -> reader.published()
                            .lostChampion()
                            .orElse("no model is published on " + settings.topic(TopicKind.RULES)),
                    () -> {
                        try {
                            return Optional.of(reader.catchUp())
                                    .filter(rules -> rules.latest().isPresent()
                                            && rules.lostChampion().isEmpty());
                        } catch (RetriableException e) {
                            return Optional.empty();
                        }
                    });
        }
    }

    private void onStateChange(KafkaStreams.State now, KafkaStreams.State before) {
        if (now == KafkaStreams.State.RUNNING) {
            LOG.info("Scoring {} into {}", settings.topic(TopicKind.TRANSACTIONS), settings.topic(TopicKind.SCORED));
        } else if ((now == KafkaStreams.State.ERROR || now == KafkaStreams.State.NOT_RUNNING)
                && !readiness.isStopping()) {
            ended.complete(Optional.of(
                    Objects.requireNonNullElse(failure, new IllegalStateException("Kafka Streams shut down"))));
        }
    }

    /** A thread that is not replaced ends the process. */
    private StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse onThreadFailure(Throwable fault) {
        if (!readiness.isStopping() && failurePolicy.shouldReplace(fault, System.currentTimeMillis())) {
            LOG.warn("Replacing a stream thread that failed", fault);
            return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.REPLACE_THREAD;
        }
        if (!readiness.isStopping()) {
            failure = fault;
            // Should the shutdown itself hang, the process still ends.
            var unused = ended.completeOnTimeout(Optional.of(fault), CLOSE_TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        }
        return StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
    }
}
