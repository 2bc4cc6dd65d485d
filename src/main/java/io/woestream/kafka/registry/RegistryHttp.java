package io.woestream.kafka.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.woestream.data.InputException;
import io.woestream.document.DocNode;
import io.woestream.document.Json;
import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.Settings;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Calls a registry that has one or more URLs, and leaves a server alone for as long as its Retry-After asks. */
final class RegistryHttp {
    private static final String CONTENT_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int ROUNDS = 2;
    private static final long LONGEST_QUIET_SECONDS = 60;

    /** A Retry-After this short is slept through, so that a command need not fail for it. */
    private static final long BRIEF_QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

    private record Quiet(long until, String reason) {}

    private record Server(String base, Optional<String> userInfo, AtomicReference<Quiet> quiet) {
        long quietNanos() {
            return requireNonNull(quiet.get()).until() - System.nanoTime();
        }
    }

    private final List<Server> servers;
    private final HttpTransport transport;
    private final RegistryCredentials credentials;
    private volatile int preferred;

    RegistryHttp(String urls, RegistrySettings settings) {
        servers = Arrays.stream(urls.split(",")).map(url -> server(url.strip())).toList();
        transport = new HttpTransport(settings);
        credentials = new RegistryCredentials(settings, transport);
    }

    /**
     * Sends a GET, or a POST if there is a body. Tries each server in turn, starting with the last that answered, and
     * goes round again if none did and there is time. A refusal is returned only if no server has a definite answer.
     *
     * @throws RegistryUnavailableException if every server is down or busy
     */
    RegistryAnswer call(String path, Optional<String> body) {
        int first = preferred;
        long deadline = System.nanoTime() + 2 * HttpTransport.DEFAULT_TIMEOUT.toNanos();
        for (int round = 1; ; round++) {
            RegistryAnswer refusal = null;
            RegistryUnavailableException outage = null;
            for (int i = 0; i < servers.size(); i++) {
                try {
                    RegistryAnswer answer = callOn((first + i) % servers.size(), path, body);
                    if (answer.isDefinite()) {
                        preferred = answer.server();
                        return answer;
                    }
                    refusal = refusal == null ? answer : refusal;
                } catch (RegistryUnavailableException e) {
                    outage = e;
                }
            }
            if (refusal != null) {
                return refusal;
            }
            long quiet = servers.stream().mapToLong(Server::quietNanos).min().orElseThrow();
            if (round == ROUNDS || quiet > BRIEF_QUIET_NANOS || System.nanoTime() - deadline > 0) {
                throw requireNonNull(outage);
            }
            KafkaClients.sleep(TimeUnit.NANOSECONDS.toMillis(Math.max(quiet, 0))
                    + ThreadLocalRandom.current().nextLong(50, 250));
        }
    }

    /**
     * Asks one server.
     *
     * @throws RegistryUnavailableException if it is down or busy
     */
    RegistryAnswer callOn(int index, String path, Optional<String> body) {
        Server server = servers.get(index);
        if (server.quietNanos() > 0) {
            throw unavailable(server, requireNonNull(server.quiet().get()).reason());
        }
        HttpResponse<byte[]> response;
        try {
            Map<String, String> headers = credentials.headers(server.userInfo());
            response = send(server, path, body, headers);
            if (response.statusCode() == 401 && credentials.renew(headers)) {
                response = send(server, path, body, credentials.headers(server.userInfo()));
            }
        } catch (IOException e) {
            throw unavailable(server, HttpTransport.describe(e));
        }
        int status = response.statusCode();
        if (status == 408 || status == 429 || status > 501) {
            String reason = "failed: HTTP " + status;
            response.headers()
                    .firstValue("Retry-After")
                    .ifPresent(value -> server.quiet()
                            .set(new Quiet(
                                    System.nanoTime()
                                            + TimeUnit.SECONDS.toNanos(Math.min(seconds(value), LONGEST_QUIET_SECONDS)),
                                    reason)));
            throw unavailable(server, reason);
        }
        return new RegistryAnswer(index, status, json(response.body()));
    }

    /** Whether a server's URL confines every call to one context. */
    boolean namesContext(int index) {
        return servers.get(index).base().matches(".*/contexts/[^/]+");
    }

    /** The outage that an answer amounts to, where it cannot be put down to one record. */
    RegistryUnavailableException unavailable(RegistryAnswer answer) {
        return unavailable(servers.get(answer.server()), "failed: " + answer.problem());
    }

    static String encode(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }

    private static RegistryUnavailableException unavailable(Server server, String problem) {
        return new RegistryUnavailableException("the schema registry at " + server.base() + " " + problem, null);
    }

    private HttpResponse<byte[]> send(Server server, String path, Optional<String> body, Map<String, String> headers)
            throws IOException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.base() + path))
                .header("Accept", CONTENT_TYPE + ", application/json");
        body.ifPresent(
                json -> request.header("Content-Type", CONTENT_TYPE).POST(HttpRequest.BodyPublishers.ofString(json)));
        headers.forEach(request::setHeader);
        return transport.send(request);
    }

    private static Optional<DocNode> json(byte[] body) {
        try {
            return Optional.of(Json.parse(body, "the registry's answer"));
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Retry-After is a number of seconds or a date. Anything else asks for no wait. */
    private static long seconds(String retryAfter) {
        try {
            return retryAfter.matches("\\d{1,18}")
                    ? Long.parseLong(retryAfter)
                    : Math.max(
                            0,
                            Duration.between(
                                            Instant.now(),
                                            DateTimeFormatter.RFC_1123_DATE_TIME.parse(retryAfter, Instant::from))
                                    .toSeconds());
        } catch (java.time.DateTimeException e) {
            return 0;
        }
    }

    private static Server server(String url) {
        Matcher parts = Pattern.compile("(https?://)(?:([^/]*)@)?([\\w.:\\[\\]-]+(?:/[\\w.:/~-]*?)?)/*")
                .matcher(url);
        if (!parts.matches()) {
            throw new InputException(Settings.REGISTRY_URL + " must be one or more URLs such as http://localhost:8081");
        }
        return new Server(
                parts.group(1) + parts.group(3),
                Optional.ofNullable(parts.group(2)).map(info -> URLDecoder.decode(info.replace("+", "%2B"), UTF_8)),
                new AtomicReference<>(new Quiet(System.nanoTime(), "")));
    }
}
