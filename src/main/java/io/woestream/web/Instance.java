package io.woestream.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.woestream.data.Node;
import io.woestream.kafka.Settings;
import io.woestream.model.Json;
import io.woestream.stream.Application;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;

/** What the run command runs: the application, and the routes that tell how it is doing. */
public final class Instance implements AutoCloseable {
    private static final Map<String, String> PAGE_TYPES = Map.of(
            "/index.html",
            "text/html",
            "/dashboard.css",
            "text/css",
            "/dashboard.js",
            "text/javascript",
            "/charts.js",
            "text/javascript");

    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Application application;
    private final Feed feed;
    private final Gauges gauges;
    private final Dashboard dashboard;
    private final Http http;
    private boolean closed;

    public Instance(Settings settings) {
        application = new Application(settings, meters);
        Recent recent = new Recent();
        gauges = new Gauges(meters, application, recent);
        dashboard = new Dashboard(settings.name(), application, recent);
        new JvmMemoryMetrics().bindTo(meters);
        http = new Http(
                settings.ours("http.host").map(Node::text).orElse("127.0.0.1"),
                settings.ours("http.port").map(port -> port.integer(0, 65_535)).orElse(8080),
                "--set woestream.http.port=N",
                this::answer);
        feed = new Feed(settings, application, recent);
    }

    public String url() {
        return http.url();
    }

    public Application application() {
        return application;
    }

    /** Runs until it is closed, and throws if it fails. */
    public void run() {
        application.run();
    }

    @Override
    public synchronized void close() {
        if (!closed) {
            closed = true;
            feed.close();
            application.close();
            http.close();
        }
    }

    private Http.Reply answer(HttpExchange request) throws IOException {
        if (!List.of("GET", "HEAD").contains(request.getRequestMethod())) {
            request.getResponseHeaders().set("Allow", "GET, HEAD");
            return Http.Reply.text(405, "this server is read-only");
        }
        String path = request.getRequestURI().getPath();
        return switch (path) {
            case "/health/live" ->
                application.isAlive() ? Http.Reply.text(200, "alive") : Http.Reply.text(503, "failed");
            case "/health/ready" ->
                application
                        .whyNotReady()
                        .map(reason -> Http.Reply.text(503, "not ready: " + reason))
                        .orElse(Http.Reply.text(200, "ready"));
            case "/metrics" ->
                new Http.Reply(
                        200,
                        "text/plain; version=0.0.4; charset=utf-8",
                        gauges.scrape().getBytes(UTF_8));
            case "/dashboard.json" -> new Http.Reply(200, "application/json", Json.compact(dashboard.state()));
            default -> page(path.equals("/") ? "/index.html" : path);
        };
    }

    private static Http.Reply page(String path) throws IOException {
        if (!PAGE_TYPES.containsKey(path)) {
            return Http.Reply.text(404, "not found");
        }
        try (InputStream in = requireNonNull(Instance.class.getResourceAsStream(path.substring(1)))) {
            return new Http.Reply(200, PAGE_TYPES.get(path) + "; charset=utf-8", in.readAllBytes());
        }
    }
}
