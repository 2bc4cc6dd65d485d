package io.woestream.drift;

import java.util.List;
import java.util.stream.IntStream;

/**
 * One window of traffic compared with training, column by column. {@link DriftRecord} is its written form.
 *
 * @param count the rows in the window, including those {@code carried} over from earlier windows that were too small
 * @param judged false if there were fewer than {@code min_rows} rows; no column then counts as drifted
 */
public record WindowReport(Span span, long count, long carried, boolean judged, List<ColumnDrift> columns) {

    /** The model, and the times or row numbers that the window covers. The end is exclusive. */
    public record Span(String model, String version, long start, long end) {}

    public static WindowReport of(
            Span span, DriftCountsLayout layout, DriftConfig config, byte[] counts, long carried) {
        long rows = WindowCounts.rows(counts);
        boolean judged = rows >= config.minRows();
        WindowCounts window = WindowCounts.read(counts);
        return new WindowReport(
                span,
                rows,
                carried,
                judged,
                IntStream.range(0, layout.columns().size())
                        .mapToObj(c -> ColumnDrift.of(layout, c, window, config, judged))
                        .toList());
    }

    public boolean drifted() {
        return columns.stream().anyMatch(ColumnDrift::drifted);
    }

    /** The subjects of the columns whose history is still filling. */
    public List<String> warmingUp() {
        return columns.stream()
                .filter(ColumnDrift::warmingUp)
                .map(ColumnDrift::subject)
                .toList();
    }
}
