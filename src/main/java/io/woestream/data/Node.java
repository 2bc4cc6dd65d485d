package io.woestream.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A value in a spec or model file, with the place where it stands. Scalars keep their spelling, so 01 and no are not
 * turned into 1 and false behind the user's back.
 */
public sealed interface Node {
    /** File and line, for errors. */
    String place();

    /** A single value; {@code quoted} says that it was written as a string. */
    record Scalar(String spelling, boolean quoted, String place) implements Node {}

    /** A list. */
    record Items(List<Node> nodes, String place) implements Node {}

    /** Named values, in the order written. Null values are left out. */
    record Entries(Map<String, Node> nodes, String place) implements Node {}

    default InputException error(String problem) {
        return new InputException(place() + ": " + problem);
    }

    default String text() {
        if (this instanceof Scalar scalar) {
            return scalar.spelling();
        }
        throw error("expected a single value here, not a " + (this instanceof Items ? "list" : "mapping"));
    }

    /** The text as a category from the data would be spelt. */
    default String category() {
        return Numbers.canonical(text().strip());
    }

    default double number() {
        double value = Numbers.parse(text());
        if (!Double.isFinite(value)) {
            throw error(Names.quote(text()) + " is not a number");
        }
        return value + 0.0;
    }

    default double number(double min, double max) {
        double value = number();
        if (value < min || value > max) {
            String bound = value < min ? "at least " + Numbers.format(min) : "at most " + Numbers.format(max);
            throw error(text() + " is out of range: it must be " + bound);
        }
        return value;
    }

    default int integer(int min, int max) {
        double value = number(min, max);
        if (value != Math.rint(value)) {
            throw error(text() + " is not a whole number");
        }
        return (int) value;
    }

    default boolean bool() {
        double value = Spellings.truth(text());
        if (Double.isNaN(value)) {
            throw error(Names.quote(text()) + " is neither true nor false");
        }
        return value != 0;
    }

    /** Milliseconds. */
    default long duration() {
        String text = text();
        try {
            return Times.duration(text);
        } catch (InputException e) {
            throw e.at(place());
        }
    }

    /** One of an enum's constants, in any letter case. */
    default <E extends Enum<E>> E choice(String what, Class<E> type) {
        Map<String, E> byName = new LinkedHashMap<>();
        for (E constant : type.getEnumConstants()) {
            byName.put(Names.of(constant), constant);
        }
        return choice(what, byName);
    }

    default <T> T choice(String what, Map<String, T> byName) {
        T chosen = byName.get(text().toLowerCase(Locale.ROOT));
        if (chosen == null) {
            throw error(Names.unknown(what, text(), byName.keySet()));
        }
        return chosen;
    }

    /** The list's items; a lone value counts as a list of one. */
    default List<Node> items() {
        return this instanceof Items list ? list.nodes() : List.of(this);
    }

    default List<String> texts() {
        return items().stream().map(Node::text).toList();
    }

    default double[] numbers() {
        return items().stream().mapToDouble(Node::number).toArray();
    }

    default Map<String, Node> entries() {
        if (this instanceof Entries mapping) {
            return mapping.nodes();
        }
        throw error("expected a mapping here, such as {key: value}");
    }

    default Node get(String key) {
        Node node = entries().get(key);
        if (node == null) {
            throw error("'" + key + "' is required");
        }
        return node;
    }

    default Optional<Node> find(String key) {
        return Optional.ofNullable(entries().get(key));
    }
}
