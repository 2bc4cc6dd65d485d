package io.woestream.features.history;

import io.woestream.data.Numbers;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.util.ExactSum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Answers a model's queries for an event that has already been added to the timeline. It flags the row
 * {@code short_history} if a query reaches back to events that were dropped or never stored, or whose repeats were not treated as this model treats them.
 */
final class QueryEvaluator {
    private final ValueAggregate aggregate = new ValueAggregate();

    private @Nullable ArrivalFilter filter;

    /** Up to this time, history may hold repeats that the model would leave out, or lack some that it would count. */
    private long otherRepeatsThrough;

    /** {@code filter} is null for a model that counts repeats. */
    void fill(EntityTimeline timeline, long time, List<HistoryQuery> queries, @Nullable ArrivalFilter filter, Row row) {
        this.filter = filter;
        otherRepeatsThrough =
                filter == null ? timeline.header.repeatsSkippedThrough : timeline.incompleteThrough(filter.column());
        for (int i = 0; i < queries.size(); i++) {
            HistoryQuery query = queries.get(i);
            if (query instanceof HistoryQuery.Window window) {
                window(timeline, time, window, row);
            } else if (query instanceof HistoryQuery.Lag lag) {
                lag(timeline, time, lag, row);
            } else if (query instanceof HistoryQuery.Gap gap) {
                EntityTimeline.Position previous = earlier(timeline, time, 1, gap.horizon(), row);
                row.numbers[gap.output().slot()] = previous == null ? Double.NaN : (time - previous.time()) / 1000.0;
            }
        }
    }

    private void lag(EntityTimeline timeline, long time, HistoryQuery.Lag lag, Row row) {
        EntityTimeline.Position found = earlier(timeline, time, lag.steps(), lag.horizon(), row);
        if (found != null && found.time() <= timeline.incompleteThrough(lag.column())) {
            row.raise(RowFlag.SHORT_HISTORY);
        }
        Object value = found == null ? null : found.leaf().value(lag.column(), found.index());
        if (lag.output().isText()) {
            row.texts[lag.output().slot()] = (String) value;
        } else {
            row.numbers[lag.output().slot()] = value == null ? Double.NaN : (Double) value;
        }
    }

    private EntityTimeline.@Nullable Position earlier(
            EntityTimeline timeline, long time, int steps, long horizon, Row row) {
        long rank = timeline.rankOfNthLatest(time, steps + 1, filter);
        EntityTimeline.Position found = rank < 0 ? null : timeline.at(rank);
        long dropped = timeline.header.droppedThrough;
        if (dropped >= time - horizon && (found == null || found.time() < dropped)) {
            row.raise(RowFlag.SHORT_HISTORY);
        }
        if (otherRepeatsThrough >= time - horizon && (found == null || found.time() <= otherRepeatsThrough)) {
            row.raise(RowFlag.SHORT_HISTORY);
        }
        return found == null || found.time() < time - horizon ? null : found;
    }

    private void window(EntityTimeline timeline, long time, HistoryQuery.Window window, Row row) {
        long to = time - window.delay();
        long from = to - window.length();
        if (Math.max(timeline.header.droppedThrough, timeline.incompleteThrough(window.column())) > from
                || otherRepeatsThrough > from) {
            row.raise(RowFlag.SHORT_HISTORY);
        }
        List<WindowFunction> functions = window.functions();
        boolean squares = functions.contains(WindowFunction.STD);
        aggregate.reset(
                squares || functions.contains(WindowFunction.SUM) || functions.contains(WindowFunction.MEAN), squares);
        timeline.aggregate(window, from, to, filter, aggregate);
        for (int i = 0; i < functions.size(); i++) {
            // An empty window's extremes are infinite and its mean is 0/0, all of which become null.
            double value = switch (functions.get(i)) {
                case COUNT -> (double) aggregate.count;
                case SUM -> aggregate.sum.value();
                case MEAN -> aggregate.sum.value() / aggregate.count;
                case STD -> Math.sqrt(ExactSum.variance(aggregate.count, aggregate.sum, aggregate.squares));
                case MIN -> aggregate.min;
                case MAX -> aggregate.max;
                case RANGE -> aggregate.max - aggregate.min;
                case DISTINCT -> timeline.distinct(window.column(), from, to, filter);
            };
            row.numbers[window.outputs().get(i).slot()] = Numbers.finite(value);
        }
    }
}
