package io.woestream.web;

import io.woestream.data.Limits;
import io.woestream.data.Node;
import io.woestream.data.Tree;
import io.woestream.kafka.Lru;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The latest windows, alerts and dead-letter reasons of the whole application, in bounded memory. */
final class Recent {
    private static final int WINDOWS = 240;
    private static final int ALERTS = 50;
    private static final int REASONS = 20;
    private static final int SECONDS = 120;

    /** How often a reason has been seen, and the Kafka timestamp of its last record. */
    record Reason(String error, long count, long last) {}

    private final Deque<Map<String, @Nullable Object>> windows = new ArrayDeque<>();
    private final Deque<Node> alerts = new ArrayDeque<>();
    private final Map<Optional<String>, Node> firing = new Lru<>(Limits.COLUMNS);
    private final Map<String, Reason> reasons = new Lru<>(REASONS);
    private final Deque<Double> rates = new ArrayDeque<>();
    private @Nullable Node latest;

    synchronized void window(Node report) {
        Map<String, Double> psi = new LinkedHashMap<>();
        report.get("columns")
                .entries()
                .forEach((column, finding) -> psi.put(column, finding.get("psi").number()));
        keep(
                windows,
                WINDOWS,
                Tree.of(
                        "start",
                        report.get("start"),
                        "version",
                        report.get("version"),
                        "judged",
                        report.get("judged"),
                        "psi",
                        psi,
                        "score",
                        report.find("score").map(score -> score.get("psi")).orElse(null)));
        if (report.get("judged").bool()) {
            latest = report;
        }
    }

    synchronized void alert(Node alert) {
        Optional<String> column = alert.find("column").map(Node::text);
        firing.remove(column);
        if (alert.get("state").text().equals("firing")) {
            firing.put(column, alert);
        }
        keep(alerts, ALERTS, alert);
    }

    synchronized void deadLetter(String error, long time) {
        reasons.merge(
                error,
                new Reason(error, 1, time),
                (old, one) -> new Reason(error, old.count() + 1, Math.max(old.last(), time)));
    }

    synchronized void rate(double perSecond) {
        keep(rates, SECONDS, perSecond);
    }

    /** The last window that was large enough to judge. */
    synchronized Optional<Node> latest() {
        return Optional.ofNullable(latest);
    }

    synchronized List<Node> firing() {
        return List.copyOf(firing.values());
    }

    synchronized Map<String, @Nullable Object> write() {
        return Tree.of(
                "rates",
                List.copyOf(rates),
                "windows",
                List.copyOf(windows),
                "latest",
                latest,
                "alerts",
                List.copyOf(alerts),
                "firing",
                firing(),
                "reasons",
                reasons.values().stream()
                        .map(reason -> Tree.of("error", reason.error(), "count", reason.count(), "last", reason.last()))
                        .toList());
    }

    private static <T> void keep(Deque<T> queue, int most, T item) {
        queue.add(item);
        if (queue.size() > most) {
            queue.remove();
        }
    }
}
