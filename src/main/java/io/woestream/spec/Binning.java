package io.woestream.spec;

import io.woestream.binning.BinRule;
import io.woestream.data.Node;
import io.woestream.data.Options;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The bin rule of each column: its own entry, laid over the default. */
public record Binning(BinRule fallback, Map<String, BinRule> columns, Map<String, Node> entries) {
    static Binning from(Optional<Node> node) {
        Options options = Options.of(node);
        Optional<Node> defaults = options.find("default").map(Binning::expanded);
        Map<String, Node> entries = options.find("columns").map(Node::entries).orElse(Map.of());
        options.rejectOthers("binning key");
        BinRule fallback = rule(Options.of(defaults));
        Map<String, BinRule> columns = new LinkedHashMap<>();
        entries.forEach((column, entry) -> {
            Map<String, Node> own = expanded(entry).entries();
            Map<String, Node> merged =
                    new LinkedHashMap<>(defaults.map(Node::entries).orElse(Map.of()));
            if (own.containsKey("algorithm")) {
                merged.keySet().retainAll(BinRule.SHARED_KEYS);
            }
            merged.putAll(own);
            columns.put(column, rule(new Options(new Node.Entries(merged, entry.place()))));
        });
        return new Binning(fallback, columns, entries);
    }

    public BinRule of(String column) {
        return columns.getOrDefault(column, fallback);
    }

    /** A bare word is the name of an algorithm. */
    private static Node expanded(Node entry) {
        return entry instanceof Node.Scalar ? new Node.Entries(Map.of("algorithm", entry), entry.place()) : entry;
    }

    private static BinRule rule(Options options) {
        BinRule rule = new BinRule(options);
        options.rejectOthers(options.find("algorithm").map(Node::text).orElse("optimal") + " option");
        return rule;
    }
}
