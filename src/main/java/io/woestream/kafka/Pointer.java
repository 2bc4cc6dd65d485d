package io.woestream.kafka;

import io.woestream.data.Formats;
import io.woestream.data.Node;
import io.woestream.data.Tree;
import io.woestream.model.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A record of the rules topic that says which models are live. Each has a key of its own, so none overwrites another.
 *
 * @param previous earlier champions, the latest first: the way back for rollback
 * @param keys the ordered entity keys that the topology is built from
 */
public record Pointer(
        long sequence,
        long time,
        String action,
        String champion,
        Optional<String> challenger,
        List<String> previous,
        List<EntityKey> keys) {

    public static final int FORMAT = 1;

    public byte[] toBytes() {
        return Json.compact(Tree.of(
                "format",
                FORMAT,
                "sequence",
                sequence,
                "time",
                time,
                "action",
                action,
                "champion",
                champion,
                "challenger",
                challenger.orElse(null),
                "previous",
                previous,
                "keys",
                keys.stream()
                        .map(key -> Tree.of("columns", key.columns(), "labels", key.labels(), "since", key.since()))
                        .toList()));
    }

    public static Pointer read(byte[] bytes, String source) {
        Node node = Json.parse(bytes, source);
        Formats.check("rules pointer", node.get("format").integer(0, Integer.MAX_VALUE), FORMAT);
        return new Pointer(
                node.get("sequence").integer(0, Integer.MAX_VALUE - 1),
                (long) node.get("time").number(),
                node.get("action").text(),
                node.get("champion").text(),
                node.find("challenger").map(Node::text),
                node.get("previous").texts(),
                node.get("keys").items().stream()
                        .map(key -> new EntityKey(
                                key.get("columns").texts(), key.get("labels").bool(), (long)
                                        key.get("since").number()))
                        .toList());
    }

    /** The versions whose history is being kept: the champion, the challenger and the next one to roll back to. */
    public List<String> versions() {
        return Stream.of(
                        Stream.of(champion),
                        challenger.stream(),
                        previous.stream().limit(1))
                .flatMap(part -> part)
                .distinct()
                .toList();
    }
}
