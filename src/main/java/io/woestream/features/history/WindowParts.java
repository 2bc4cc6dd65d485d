package io.woestream.features.history;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A range of time in one version of a tree, divided into the subtrees that lie wholly in it, which are summed, and the
 * leaves that must be read. A sliding window divides in the same way until one of its ends leaves its leaf, so a busy
 * entity seldom descends its tree.
 */
final class WindowParts {
    final ValueAggregate wholeSubtrees = new ValueAggregate();
    final List<Long> leaves = new ArrayList<>(2);

    private final long column;
    private final long from;
    private final long to;
    private final @Nullable ArrivalFilter filter;

    /** The oldest event of the whole subtrees, and the oldest of those that lie after the range. */
    private long firstSummed = Long.MAX_VALUE;

    private long firstBeyond = Long.MAX_VALUE;

    /** It keeps the sums that {@code query} needs. */
    WindowParts(long column, long from, long to, @Nullable ArrivalFilter filter, ValueAggregate query) {
        this.column = column;
        this.from = from;
        this.to = to;
        this.filter = filter;
        wholeSubtrees.resetLike(query);
    }

    void divide(InnerPage page, HistoryStore store, String entity) {
        for (PageRef child : page.children()) {
            if (child.first() > to) {
                firstBeyond = Math.min(firstBeyond, child.first());
                return;
            }
            if (child.last() <= from) {
                continue;
            }
            if (child.first() > from
                    && child.last() <= to
                    && (filter == null || filter.showsAll(child))
                    && child.addTo(wholeSubtrees, column)) {
                firstSummed = Math.min(firstSummed, child.first());
            } else if (store.page(entity, child.page()) instanceof InnerPage inner) {
                divide(inner, store, entity);
            } else {
                leaves.add(child.page());
            }
        }
    }

    /** Whether this other range has the same parts. */
    boolean fit(long otherFrom, long otherTo, @Nullable ArrivalFilter otherFilter) {
        return otherFrom >= from
                && otherFrom < firstSummed
                && otherTo >= to
                && otherTo < firstBeyond
                && Objects.equals(filter, otherFilter);
    }
}
