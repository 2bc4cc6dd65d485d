package io.woestream.testing;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** Ranking measures straight from their definitions, pair by pair. */
public final class NaiveMetrics {
    /** A row's predicted risk, outcome and weight. */
    public record Case(double risk, boolean bad, double weight) {}

    private NaiveMetrics() {}

    /** The chance that a bad is ranked riskier than a good, with ties counting half. */
    public static double auc(List<Case> cases) {
        return meanOverBads(
                        cases,
                        bad -> (weight(cases, other -> !other.bad() && other.risk() < bad.risk())
                                        + weight(cases, other -> !other.bad() && other.risk() <= bad.risk()))
                                / 2)
                / weight(cases, other -> !other.bad());
    }

    public static double averagePrecision(List<Case> cases) {
        return meanOverBads(
                cases,
                bad -> weight(cases, other -> other.bad() && other.risk() >= bad.risk())
                        / weight(cases, other -> other.risk() >= bad.risk()));
    }

    private static double meanOverBads(List<Case> cases, ToDoubleFunction<Case> term) {
        return cases.stream()
                        .filter(Case::bad)
                        .mapToDouble(bad -> bad.weight() * term.applyAsDouble(bad))
                        .sum()
                / weight(cases, Case::bad);
    }

    private static double weight(List<Case> cases, Predicate<Case> test) {
        return cases.stream().filter(test).mapToDouble(Case::weight).sum();
    }
}
