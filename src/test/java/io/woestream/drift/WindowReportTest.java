package io.woestream.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.data.ColumnType;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.data.table.NumberColumn;
import io.woestream.document.OptionReader;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.discrete.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** False alarms and detection on simulated, independent normal columns. It prints the table in docs/drift.md. */
class WindowReportTest {
    private static final int COLUMNS = 20;
    private static final DriftConfig DEFAULTS = DriftConfig.from(OptionReader.of(Optional.empty()));

    private final SplittableRandom random = new SplittableRandom(1);

    /**
     * The limit is the count that a true rate of 0.2% exceeds only once in 100 runs: 9 in 2,000 windows. Windows that
     * share a baseline are nearly independent, as it has over 30 times their rows.
     */
    @ParameterizedTest
    @ValueSource(ints = {100, 300})
    void smallStableWindowsAlertNoMoreOftenThanPromised(int rows) {
        List<WindowReport> reports = stableWindows(2000, rows);
        assertThat(reports).allMatch(WindowReport::judged);
        assertThat(reports.stream().filter(WindowReport::drifted).count())
                .isLessThanOrEqualTo(
                        new BinomialDistribution(reports.size(), 0.002).inverseCumulativeProbability(0.99));
    }

    /** Sampling alone gives a PSI near 9 (1 / rows + 1 / 10,000), at most 0.003 here; the warning level is 0.1. */
    @ParameterizedTest
    @CsvSource({"5000, 200", "100000, 20"})
    void largeStableWindowsStayFarBelowTheWarningLevel(int rows, int windows) {
        assertThat(stableWindows(windows, rows))
                .hasSize(windows)
                .noneMatch(WindowReport::drifted)
                .flatMap(WindowReport::columns)
                .allMatch(column -> column.psi() < 0.02);
    }

    @Test
    void halfADeviationInOneColumnIsCaughtInEveryWindow() {
        assertThat(windows(1000, 1000, 0.5))
                .hasSize(1000)
                .allMatch(report -> report.columns().get(0).drifted());
    }

    @Test
    void evenAHugeShiftIsNotJudgedBelowMinRows() {
        DriftCountsLayout layout = train(1, 10_000);
        assertThat(window(layout, 99, 5).drifted()).isFalse();
        assertThat(window(layout, 100, 5).drifted()).isTrue();
    }

    @Test
    void aTinyShiftInAMillionRowsIsTooSmallToMatter() {
        WindowReport report = window(train(1, 1_000_000), 1_000_000, 0.01);
        assertThat(report.columns().get(0).p()).isLessThan(0.001);
        assertThat(report.drifted()).isFalse();
    }

    private List<WindowReport> stableWindows(int count, int rows) {
        List<WindowReport> reports = windows(count, rows, 0);
        System.out.printf(
                Locale.ROOT,
                "%d rows: %.4f of windows alert, %.4f under plain PSI%n",
                rows,
                share(reports, WindowReport::drifted),
                share(reports, report -> report.columns().stream().anyMatch(column -> column.psi() > 0.1)));
        return reports;
    }

    /** A new baseline now and then, so that the result does not rest on one lucky training sample. */
    private List<WindowReport> windows(int count, int rows, double shift) {
        return IntStream.range(0, 10)
                .mapToObj(n -> train(COLUMNS, 10_000))
                .flatMap(layout ->
                        Stream.generate(() -> window(layout, rows, shift)).limit(count / 10))
                .toList();
    }

    private DriftCountsLayout train(int columns, int rows) {
        return new DriftCountsLayout(IntStream.range(0, columns)
                .mapToObj(c -> new DriftCountsLayout.MonitoredColumn(
                        new Field("x" + c, ColumnType.NUMBER, c),
                        NumberBaseline.fit(
                                NumberColumn.of(
                                        DoubleStream.generate(random::nextGaussian)
                                                .limit(rows)
                                                .toArray(),
                                        rows,
                                        new BitSet(),
                                        null),
                                1)))
                .toList());
    }

    private WindowReport window(DriftCountsLayout layout, int rows, double shift) {
        WindowCounts counts = layout.newCounts();
        Row row = new Row(layout.columns().size());
        for (int n = 0; n < rows; n++) {
            Arrays.setAll(row.numbers, c -> random.nextGaussian() + (c == 0 ? shift : 0));
            layout.count(counts, row, Double.NaN, 1, new long[0]);
        }
        return WindowReport.of(new WindowReport.Span("m", "v", 0, 1), layout, DEFAULTS, counts.toBytes(), 0);
    }

    private static double share(List<WindowReport> reports, Predicate<WindowReport> test) {
        return (double) reports.stream().filter(test).count() / reports.size();
    }
}
