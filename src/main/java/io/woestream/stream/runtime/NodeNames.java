package io.woestream.stream.runtime;

import io.woestream.kafka.rules.EntityKey;

/** The names of nodes, stores and internal topics. State is found by them, so they can never change. */
public final class NodeNames {
    public static final String SCORED_SINK = "scored-sink";
    public static final String DEAD_SINK = "dead-sink";
    public static final String OVERSIZE_SINK = "oversize-sink";
    public static final String DEAD_LABEL_SINK = "dead-label-sink";
    public static final String DRIFT_SINK = "drift-sink";
    public static final String ALERTS_SINK = "alerts-sink";
    public static final String TO_DRIFT = "to-drift";
    public static final String LABELS_OUT = "labels-out";
    public static final String INTAKE_STORE = "intake";
    public static final String DRIFT_COUNTS_STORE = "drift-counts";
    /** It has neither files nor a changelog. */
    public static final String DRIFT_HOOK_STORE = "drift-commit-hook";

    public static final String DRIFT_WINDOWS_STORE = "drift-windows";

    public static final String DRIFT_REPORTS_TOPIC = "drift-reports";
    public static final String ORDER_STORE_PREFIX = "order-";

    private NodeNames() {}

    public static String toEntity(EntityKey key) {
        return "to-entity-" + key.name();
    }

    /** Streams puts the application id before this, and "-repartition" after it. */
    public static String entityTopic(EntityKey key) {
        return "entity-" + key.name();
    }

    public static String orderStore(EntityKey key) {
        return ORDER_STORE_PREFIX + key.name();
    }

    /** It has neither files nor a changelog. */
    public static String commitHookStore(EntityKey key) {
        return "commit-hook-" + key.name();
    }

    public static String historyStore(EntityKey key) {
        return "history-" + key.name();
    }
}
