package io.woestream.stream.performance;

import io.woestream.kafka.Settings;
import io.woestream.kafka.TopicKind;
import java.util.stream.Stream;

/** The names of the performance application and its parts. State is found by them, so they can never change. */
public final class PerformanceNames {
    public static final String JOIN_TOPIC = "by-id";
    public static final String PARTS_TOPIC = "cohort-parts";
    public static final String JOIN_STORE = "open-cohorts";
    public static final String MERGE_STORE = "cohort-counts";
    public static final String LABELS_OUT = "labels-out";
    public static final String DEAD_SINK = "dead-label-sink";
    public static final String PERFORMANCE_SINK = "performance-sink";
    public static final String ALERTS_SINK = "alerts-sink";

    private PerformanceNames() {}

    public static String applicationId(Settings settings) {
        return settings.applicationId() + "-performance";
    }

    public static String joinTopic(Settings settings) {
        return applicationId(settings) + "-" + JOIN_TOPIC + "-repartition";
    }

    /** The topics whose loss would cost a report. */
    public static Stream<String> keptTopics(Settings settings) {
        return Stream.concat(
                Stream.of(settings.topic(TopicKind.PERFORMANCE), settings.topic(TopicKind.LABELS), joinTopic(settings)),
                Stream.of(PARTS_TOPIC + "-repartition", JOIN_STORE + "-changelog", MERGE_STORE + "-changelog")
                        .map(name -> applicationId(settings) + "-" + name));
    }
}
