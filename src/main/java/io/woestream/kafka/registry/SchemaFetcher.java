package io.woestream.kafka.registry;

import io.woestream.data.InputException;
import io.woestream.document.DocNode;
import io.woestream.util.LruMap;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fetches a registry's entries, and decides whether a refusal is the record's fault or everyone's.
 *
 * <p>A record is blamed only if a server refuses its schema, then answers a question that it is known to answer, and
 * then refuses the schema again. Expired credentials or a wrong URL fail the middle step, so we wait.
 */
final class SchemaFetcher {
    /** A server error is usually passing, so it must outlast this many checks. */
    private static final int SERVER_ERROR_CHECKS = 10;

    private static final int REMEMBERED_ERRORS = 500;

    private record Call(String path, Optional<String> body) {}

    private final RegistryHttp http;
    private final Map<String, Integer> serverErrors = Collections.synchronizedMap(new LruMap<>(REMEMBERED_ERRORS));
    private volatile @Nullable Call lastRead;
    private volatile @Nullable Call lastRegistration;

    SchemaFetcher(RegistryHttp http) {
        this.http = http;
    }

    /** Notes a call that was answered, to be repeated as the check while no input schema is known. */
    void registered(String path, String body) {
        lastRegistration = new Call(path, Optional.of(body));
    }

    /** Ids are unique only within a context, and the subject tells the registry which one is meant. */
    Optional<DocNode> byId(SchemaId id, String subject) {
        String path = "/schemas/" + id.path();
        if (id.isGuid()) {
            return entry(path, id.toString());
        }
        String inSubject = path + "?subject=" + RegistryHttp.encode(subject);
        RegistryAnswer answer = http.call(inSubject, Optional.empty());
        // The producer may name its subjects another way, and then this one is absent or closed to us.
        return answer.isNotFound() || (answer.status() == 403 && hasOneContext(answer.server()))
                ? entry(path, id.toString())
                : entry(inSubject, id + " under the subject " + subject, answer);
    }

    /**
     * Empty where the registry has no such entry.
     *
     * @throws InputException if it refuses this entry and answers for others
     */
    Optional<DocNode> entry(String path, String what) {
        return entry(path, what, http.call(path, Optional.empty()));
    }

    private Optional<DocNode> entry(String path, String what, RegistryAnswer first) {
        RegistryAnswer answer = first;
        if (!isEntry(first) && !first.isNotFound()) {
            if (first.status() < 400 || !answersOthers(first)) {
                throw http.unavailable(first);
            }
            answer = http.callOn(first.server(), path, Optional.empty());
        }
        if (isEntry(answer)) {
            lastRead = new Call(path, Optional.empty());
            serverErrors.remove(path);
            return answer.body();
        }
        if (answer.isNotFound()) {
            return Optional.empty();
        }
        if (answer.status() != first.status()
                || (answer.status() == 500 && serverErrors.merge(path, 1, Integer::sum) < SERVER_ERROR_CHECKS)) {
            throw http.unavailable(answer);
        }
        throw new InputException("the registry refuses the schema with " + what + " (HTTP " + answer.status()
                + "), though it answers for others");
    }

    /** Whether an id alone can mean only one schema. A registry that knows nothing of contexts answers 404. */
    private boolean hasOneContext(int server) {
        if (http.namesContext(server)) {
            return true;
        }
        RegistryAnswer contexts = http.callOn(server, "/contexts", Optional.empty());
        if (contexts.status() >= 500) {
            throw http.unavailable(contexts);
        }
        return contexts.status() == 404
                || (contexts.isOk()
                        && contexts.body().orElseThrow() instanceof DocNode.Items list
                        && list.nodes().stream()
                                .allMatch(name -> name instanceof DocNode.Scalar
                                        && name.text().equals(".")));
    }

    private boolean answersOthers(RegistryAnswer refusal) {
        Call known = lastRead == null ? lastRegistration : lastRead;
        if (known != null) {
            return http.callOn(refusal.server(), known.path(), known.body()).isDefinite();
        }
        // Credentials that may read nothing get an empty list, and then every record would be refused.
        RegistryAnswer subjects = http.callOn(refusal.server(), "/subjects", Optional.empty());
        return subjects.isOk()
                && subjects.body().orElseThrow() instanceof DocNode.Items list
                && !(refusal.isDenied() && list.nodes().isEmpty());
    }

    private static boolean isEntry(RegistryAnswer answer) {
        return answer.isOk() && answer.text("schema").isPresent();
    }
}
