package io.woestream.batch;

import io.woestream.data.ProgressListener;
import io.woestream.data.RowFlag;
import io.woestream.data.TimeRange;
import io.woestream.data.parse.Dataset;
import io.woestream.drift.DriftConfig;
import io.woestream.drift.DriftCountsLayout;
import io.woestream.drift.WindowCounts;
import io.woestream.drift.WindowReport;
import io.woestream.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/** Measures drift over a file, with the same counting and the same tests as the stream. */
public final class BatchDrift {
    private BatchDrift() {}

    /**
     * The reports in order. With {@code rows} above 0, or no time column, windows are runs of rows, and their start and
     * end are row numbers. A window that is too small to judge is carried into the next.
     */
    public static List<WindowReport> reports(
            Model model, Dataset data, TimeRange range, long rows, ProgressListener progress) {
        DriftCountsLayout layout = model.parts().driftLayout().forWeights();
        DriftConfig config = model.spec().drift();
        boolean byTime = rows == 0 && model.spec().time().isPresent();
        long length = byTime ? config.window() : rows > 0 ? rows : Long.MAX_VALUE;
        SortedMap<Long, WindowCounts> windows = new TreeMap<>();
        AtomicLong rowsSeen = new AtomicLong();
        BatchScorer batch = new BatchScorer(model, data, range, false, true, progress);
        long[] historyStarts = new long[model.plan().entities().size()];
        batch.run((row, result) -> {
            double weight = batch.targetColumns().weightOf(row);
            if (weight > 0 && !row.has(RowFlag.REPEAT) && (!byTime || !row.has(RowFlag.BAD_TIME))) {
                long start = byTime ? config.windowStart(row.time) : rowsSeen.getAndIncrement() / length * length;
                Arrays.fill(historyStarts, batch.earliestTime());
                layout.count(
                        windows.computeIfAbsent(start, key -> layout.newCounts()),
                        row,
                        result.score,
                        weight,
                        historyStarts);
            }
        });
        List<WindowReport> reports = new ArrayList<>();
        byte[] none = layout.newCounts().toBytes();
        byte[] carried = none;
        for (Map.Entry<Long, WindowCounts> window : windows.entrySet()) {
            byte[] own = window.getValue().toBytes();
            long end = window.getKey() + (byTime ? length : WindowCounts.rows(own));
            byte[] counts = WindowCounts.merge(own, carried);
            WindowReport report = WindowReport.of(
                    new WindowReport.Span(model.name(), model.version(), window.getKey(), end),
                    layout,
                    config,
                    counts,
                    WindowCounts.rows(carried));
            reports.add(report);
            carried = report.judged() ? none : counts;
        }
        return reports;
    }
}
