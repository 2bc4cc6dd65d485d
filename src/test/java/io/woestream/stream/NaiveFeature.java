package io.woestream.stream;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;

/** A history feature, recounted from scratch for each event by the documented rule. */
record NaiveFeature(String name, String kind, List<String> by, String column, long length, long delay) {
    static final long HOUR = 3_600_000;

    static NaiveFeature random(Random random, String name, List<String> by) {
        List<String> kinds =
                List.of("lag", "lag", "gap", "rate", "count", "sum", "mean", "std", "min", "max", "range", "distinct");
        String kind = kinds.get(random.nextInt(kinds.size()));
        boolean text = List.of("lag", "count", "distinct").contains(kind) && random.nextBoolean();
        long length = kind.equals("lag")
                ? 1 + random.nextInt(random.nextBoolean() ? 3 : 40)
                : HOUR * (1 + random.nextInt(random.nextBoolean() ? 6 : 200));
        return new NaiveFeature(
                name, kind, by, text ? "word" : "x", length, HOUR * (kind.equals("rate") ? 30 : random.nextInt(3) * 5));
    }

    String yaml() {
        String window = "windows: [" + length + "ms], delay: " + delay + "ms";
        return "  - {by: " + by + ", new_column_names: [" + name + "], type: "
                + switch (kind) {
                    case "lag" -> "group_lag, subset: [" + column + "], lags: [" + length + "]}\n";
                    case "gap" -> "group_gap}\n";
                    case "rate" -> "label_rate, " + window + "}\n";
                    default -> "group_window, subset: [" + column + "], func: [" + kind + "], " + window + "}\n";
                };
    }

    /** The value for the last of the events, which are in the order in which they were read. */
    Object of(List<JsonNode> read, long horizon) {
        JsonNode event = read.get(read.size() - 1);
        if (by.stream().anyMatch(key -> event.get(key).isNull())) {
            return null;
        }
        List<JsonNode> seen = read.stream()
                .filter(other -> by.stream().allMatch(key -> other.get(key).equals(event.get(key)))
                        && time(other) <= time(event))
                .sorted(Comparator.comparingLong(NaiveFeature::time))
                .toList();
        if (kind.equals("lag") || kind.equals("gap")) {
            int index = seen.size() - 1 - (kind.equals("gap") ? 1 : (int) length);
            if (index < 0 || time(seen.get(index)) < time(event) - horizon) {
                return null;
            }
            return kind.equals("gap")
                    ? (Object) ((time(event) - time(seen.get(index))) / 1000.0)
                    : plain(seen.get(index).get(column));
        }
        return summarise(seen.stream()
                .filter(other -> time(other) > time(event) - delay - length && time(other) <= time(event) - delay)
                .map(other -> plain(other.get(kind.equals("rate") ? "y" : column)))
                .filter(Objects::nonNull)
                .toList());
    }

    static Object plain(JsonNode value) {
        return value.isNull() ? null : value.isNumber() ? (Object) value.asDouble() : value.asText();
    }

    static long time(JsonNode event) {
        return event.get("t").asLong();
    }

    private Double summarise(List<Object> values) {
        if (kind.equals("count") || kind.equals("distinct")) {
            return (double) (kind.equals("count") ? values : Set.copyOf(values)).size();
        }
        DoubleSummaryStatistics all =
                values.stream().mapToDouble(value -> (Double) value).summaryStatistics();
        if (values.size() < (kind.equals("sum") ? 0 : kind.equals("std") ? 2 : 1)) {
            return null;
        }
        return switch (kind) {
            case "sum" -> all.getSum();
            case "min" -> all.getMin();
            case "max" -> all.getMax();
            case "range" -> all.getMax() - all.getMin();
            case "std" ->
                Math.sqrt(values.stream()
                                .mapToDouble(value -> Math.pow((Double) value - all.getAverage(), 2))
                                .sum()
                        / (values.size() - 1));
            default -> all.getAverage();
        };
    }
}
