package io.woestream.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.DisplayFormat;
import io.woestream.document.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Runs the sides of a comparison in turn, and prints medians with their spread. */
final class BenchmarkResults {
    private static final Instant DEADLINE = Instant.now().plus(Duration.ofMinutes(14));

    private final Map<String, Double> ratios = new LinkedHashMap<>();

    /** One side, and how to measure it once. */
    record Side(String name, DoubleSupplier measure) {}

    /** The measurements of each side, by round. On a slow machine it does fewer rounds, to stay within the time limit. */
    static double[][] alternate(int rounds, String unit, Side... sides) {
        double[][] figures = new double[sides.length][rounds];
        for (int round = 0; round < figures[0].length; round++) {
            Instant start = Instant.now();
            for (int turn = 0; turn < sides.length; turn++) {
                int side = round % 2 == 0 ? turn : sides.length - 1 - turn;
                figures[side][round] = sides[side].measure().getAsDouble();
            }
            if (Instant.now().plus(Duration.between(start, Instant.now())).isAfter(DEADLINE)) {
                int done = round + 1;
                Arrays.setAll(figures, side -> Arrays.copyOf(figures[side], done));
            }
        }
        IntStream.range(0, sides.length)
                .forEach(side ->
                        System.out.printf("  %-38s %s %s%n", sides[side].name(), describe(figures[side]), unit));
        return figures;
    }

    void ratio(String name, double[] above, double[] below) {
        double[] byRound = IntStream.range(0, above.length)
                .mapToDouble(round -> above[round] / below[round])
                .toArray();
        double middle = median(byRound);
        ratios.put(name, Math.round(middle * 100) / 100.0);
        // Each side's own median may come from another round, and so would not give this ratio.
        String figures = IntStream.range(0, byRound.length)
                .filter(round -> byRound[round] == middle)
                .mapToObj(round -> ", from " + plain(above[round]) + " / " + plain(below[round]))
                .findFirst()
                .orElse("");
        System.out.printf("%-40s %s%s%n%n", name, describe(byRound), figures);
    }

    String toJson() {
        return new String(Json.compact(ratios), UTF_8);
    }

    private static String describe(double[] figures) {
        DoubleSummaryStatistics range = DoubleStream.of(figures).summaryStatistics();
        return plain(median(figures))
                + (figures.length == 1 ? "" : " (" + plain(range.getMin()) + " to " + plain(range.getMax()) + ")");
    }

    private static String plain(double figure) {
        return DisplayFormat.fixed(figure, figure < 100 ? 2 : 0);
    }

    private static double median(double[] figures) {
        double[] sorted = DoubleStream.of(figures).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
