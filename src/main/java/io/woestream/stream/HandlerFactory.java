package io.woestream.stream;

import io.woestream.kafka.SettingKeys;
import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicKind;
import io.woestream.kafka.registry.SchemaRegistryClient;
import io.woestream.kafka.rules.EntityKey;
import io.woestream.kafka.serde.EnvelopeReader;
import io.woestream.kafka.serde.ValueReader;
import io.woestream.kafka.serde.ValueWriter;
import io.woestream.stream.drift.DriftCounter;
import io.woestream.stream.drift.DriftMerger;
import io.woestream.stream.drift.DriftTopicsWriter;
import io.woestream.stream.drift.WindowCloser;
import io.woestream.stream.history.HistoryExpiry;
import io.woestream.stream.history.HistorySink;
import io.woestream.stream.history.StreamHistoryStore;
import io.woestream.stream.intake.InputEnds;
import io.woestream.stream.intake.InputTimestamps;
import io.woestream.stream.intake.IntakeOrdering;
import io.woestream.stream.intake.IntakeStore;
import io.woestream.stream.intake.LabelHandler;
import io.woestream.stream.intake.PayloadOpener;
import io.woestream.stream.intake.TransactionHandler;
import io.woestream.stream.models.LiveModels;
import io.woestream.stream.models.ModelSetCache;
import io.woestream.stream.models.RulesProcessor;
import io.woestream.stream.order.CommitHookStore;
import io.woestream.stream.order.EntityHandler;
import io.woestream.stream.order.OrderingSink;
import io.woestream.stream.order.StoredReorderBuffer;
import io.woestream.stream.order.rule.WatermarkPacer;
import io.woestream.stream.runtime.DeadLetterWriter;
import io.woestream.stream.runtime.NodeNames;
import io.woestream.stream.runtime.OrderOptions;
import io.woestream.stream.runtime.RetryWaiter;
import io.woestream.stream.runtime.StreamMetrics;
import io.woestream.stream.runtime.StreamOptions;
import io.woestream.stream.runtime.TaskHandler;
import io.woestream.stream.runtime.TopicLimits;
import io.woestream.stream.scoring.ScoredTimestamps;
import io.woestream.stream.scoring.ScoredTopicWriter;
import io.woestream.stream.scoring.ScoringSink;
import io.woestream.stream.transaction.RepartitionSink;
import io.woestream.stream.transaction.TransactionSink;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * Builds each task's handlers, and passes every class the few things that it uses. This is the only place that knows
 * all the services of an instance.
 */
final class HandlerFactory {
    private final Settings settings;
    private final StreamOptions options;
    private final TopicLimits limits;
    private final LiveModels models;
    private final Optional<SchemaRegistryClient> registry;
    private final RetryWaiter waiter;
    private final StreamMetrics metrics;
    private final OrderOptions order;
    private final EntityChain chain;
    private final InputEnds inputEnds;
    private final Map<EntityKey, CommitHookStore.HookSupplier> commitHooks = new ConcurrentHashMap<>();
    private final CommitHookStore.HookSupplier driftHooks =
            new CommitHookStore.HookSupplier(NodeNames.DRIFT_HOOK_STORE);
    private final AtomicLong cachedHistoryBytes = new AtomicLong();

    HandlerFactory(
            Settings settings,
            TopicLimits limits,
            LiveModels models,
            Optional<SchemaRegistryClient> registry,
            StreamMetrics metrics,
            InputEnds inputEnds) {
        this.inputEnds = inputEnds;
        this.settings = settings;
        this.limits = limits;
        this.models = models;
        this.registry = registry;
        this.metrics = metrics;
        options = StreamOptions.from(settings);
        order = options.orderFor(models.keys());
        chain = EntityChain.of(models.keys(), options.keyedBy());
        waiter = models.waiter();
    }

    EntityChain chain() {
        return chain;
    }

    RulesProcessor rules() {
        return new RulesProcessor(models, metrics.brokenRules);
    }

    CommitHookStore.HookSupplier commitHooks(EntityKey key) {
        return commitHooks.computeIfAbsent(
                key, known -> new CommitHookStore.HookSupplier(NodeNames.commitHookStore(key)));
    }

    CommitHookStore.HookSupplier driftHooks() {
        return driftHooks;
    }

    InputTimestamps labelTimestamps() {
        return order.byTime() ? InputTimestamps.FIRST : InputTimestamps.PLAIN;
    }

    /** Adapts a handler to Streams. */
    TaskHandlerProcessor processor(Function<ProcessorContext<byte[], byte[]>, TaskHandler> handler) {
        long interval = order.byTime() ? WatermarkPacer.interval(limits.mostTasks()) : TaskHandlerProcessor.TICK;
        return new TaskHandlerProcessor(waiter.readiness(), Math.min(interval, TaskHandlerProcessor.TICK), handler);
    }

    /** {@code local} is the entity key by which the input is already partitioned, whose history this task keeps. */
    TaskHandler transactions(
            ProcessorContext<byte[], byte[]> context, Optional<EntityKey> local, Optional<EntityKey> next) {
        TransactionSink sink = local.isPresent() ? ordered(context, local.get(), true, next) : sink(context, next);
        boolean firstStart = new IntakeStore(context.getStateStore(NodeNames.INTAKE_STORE)).isEmpty();
        IntakeOrdering ordering = new IntakeOrdering(
                inputEnds, order, context.taskId().partition(), firstStart, context.currentSystemTimeMs());
        return new TransactionHandler(
                context, modelSets(), opener(TopicKind.TRANSACTIONS), limits, metrics, ordering, sink);
    }

    TaskHandler labels(ProcessorContext<byte[], byte[]> context, EntityKey first) {
        TransactionSink sink = new RepartitionSink(first, NodeNames.LABELS_OUT, context, pacer());
        return new LabelHandler(
                context,
                modelSets(),
                opener(TopicKind.LABELS),
                limits,
                metrics,
                models.keys(),
                inputEnds,
                labelTimestamps(),
                sink);
    }

    TaskHandler entity(ProcessorContext<byte[], byte[]> context, EntityKey key, Optional<EntityKey> next) {
        return new EntityHandler(modelSets(), ordered(context, key, false, next));
    }

    TaskHandler driftMerger(ProcessorContext<byte[], byte[]> context) {
        return new DriftMerger(
                context.getStateStore(NodeNames.DRIFT_WINDOWS_STORE),
                models,
                new WindowCloser(chain.scoringTasks(limits), order, options.driftIdle()),
                new DriftTopicsWriter(
                        context, settings.name(), writer(TopicKind.DRIFT), writer(TopicKind.ALERTS), waiter),
                metrics.progress::set);
    }

    /** An entity key's history, behind the buffer that puts its transactions in order. */
    private OrderingSink ordered(
            ProcessorContext<byte[], byte[]> context, EntityKey key, boolean local, Optional<EntityKey> next) {
        int tasks = limits.mostTasks() * models.keys().size();
        long heapShare =
                Math.max(256 << 10, Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 16 / tasks));
        return new OrderingSink(
                new OrderingSink.Placement(
                        key.name(),
                        context.taskId().partition(),
                        local ? 1 : chain.sendersTo(key, limits),
                        tasks,
                        local),
                order,
                new StoredReorderBuffer(context, NodeNames.orderStore(key), commitHooks(key), heapShare),
                modelSets(),
                metrics.holds,
                history(context, key, next));
    }

    private HistorySink history(ProcessorContext<byte[], byte[]> context, EntityKey key, Optional<EntityKey> next) {
        StreamHistoryStore store =
                new StreamHistoryStore(context.getStateStore(NodeNames.historyStore(key)), cachedHistoryBytes);
        ModelSetCache modelSets = modelSets();
        HistoryExpiry expiry = new HistoryExpiry(
                store,
                options.historyGrace(),
                () -> modelSets.live().recordingPlan(key).retention());
        return new HistorySink(context, key, store, expiry, metrics, sink(context, next));
    }

    /** To the next entity key's topic, or, after the last, to scoring. */
    private TransactionSink sink(ProcessorContext<byte[], byte[]> context, Optional<EntityKey> next) {
        if (next.isPresent()) {
            return new RepartitionSink(next.get(), NodeNames.toEntity(next.get()), context, pacer());
        }
        ScoredTopicWriter output = new ScoredTopicWriter(
                context,
                writer(TopicKind.SCORED),
                waiter,
                limits.scoredLimit(),
                new DeadLetterWriter(context, NodeNames.OVERSIZE_SINK, limits.deadLimit(), metrics),
                settings.topic(TopicKind.TRANSACTIONS),
                new ScoredTimestamps(
                        settings.text(SettingKeys.OUTPUT_OLD_TIMESTAMPS).equalsIgnoreCase("keep")
                                ? -1
                                : limits.scoredRetention()));
        return new ScoringSink(output, new DriftCounter(context, driftHooks), metrics, options.scoreFrom());
    }

    private WatermarkPacer pacer() {
        return new WatermarkPacer(limits.mostTasks(), order.maxWait());
    }

    private ModelSetCache modelSets() {
        return new ModelSetCache(models, options);
    }

    private PayloadOpener opener(TopicKind kind) {
        return new PayloadOpener(
                new EnvelopeReader(
                        settings,
                        new ValueReader(settings, registry),
                        kind,
                        operation -> metrics.skipped(kind, operation).increment()),
                waiter);
    }

    private ValueWriter writer(TopicKind kind) {
        return ValueWriter.of(settings, registry, kind);
    }
}
