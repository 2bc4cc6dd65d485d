package io.woestream.features.history;

import io.woestream.data.Times;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads and changes one entity's events, treating the tree and the tail as one sequence. A range of time excludes
 * {@code from} and includes {@code to}. Changes to the header are stored only by {@link #save}.
 */
final class EntityTimeline {
    /** The tail is rewritten with every event, so it is kept short. */
    private static final int MAX_TAIL_EVENTS = 24;

    /** Less than a full tail, so that short lags can still be answered without reading a page. */
    private static final int EVENTS_PER_NEW_LEAF = 21;

    private static final int LARGE_TREE = 2000;

    /** A small tree keeps the parts of only this many windows, which would otherwise outweigh its events. */
    private static final int FEW_WINDOWS = 4;

    /** An event's leaf, or the tail, and its index there. */
    record Position(LeafPage leaf, int index) {
        long time() {
            return leaf.times[index];
        }
    }

    final EntityHeader header;
    private final HistoryStore store;
    private final String entity;

    EntityTimeline(HistoryStore store, String entity) {
        this.store = store;
        this.entity = entity;
        EntityHeader stored = store.header(entity);
        header = stored != null ? stored : new EntityHeader(store.forgottenThrough());
        header.droppedThrough = Math.max(header.droppedThrough, store.gapThrough());
    }

    void save() {
        store.putHeader(entity, header);
    }

    void add(EventValues event) {
        if (!Arrays.equals(header.tail.columns, event.columns)) {
            changeColumns(event);
        }
        if (header.root != null && event.time < header.root.last()) {
            tree().insert(event);
            return;
        }
        header.tail.insert(event);
        if (header.tail.size >= MAX_TAIL_EVENTS) {
            tree().append(header.tail.copy(0, EVENTS_PER_NEW_LEAF));
            header.tail.dropFirst(EVENTS_PER_NEW_LEAF);
        }
    }

    /** Sets a column's value on the events with this time and id. Returns whether there were any. */
    boolean set(long time, long idColumn, String id, long column, double value) {
        Predicate<LeafPage> change = leaf -> {
            int c = StoredColumn.indexOf(leaf.columns, column);
            boolean found = false;
            for (int i = leaf.countUpTo(time - 1); c >= 0 && i < leaf.size && leaf.times[i] == time; i++) {
                if (id.equals(leaf.value(idColumn, i))) {
                    leaf.numbers[c][i] = value;
                    found = true;
                }
            }
            return found;
        };
        boolean inTail = change.test(header.tail);
        return tree().update(time, change) || inTail;
    }

    /** Events up to the returned time may lack this column, because it was not being stored then. */
    long incompleteThrough(long column) {
        int c = StoredColumn.indexOf(header.tail.columns, column);
        return c < 0 ? Long.MAX_VALUE : header.absentThrough[c];
    }

    long countUpTo(long time) {
        long count = header.tail.countUpTo(time);
        PageRef ref = header.root;
        while (ref != null && ref.first() <= time) {
            if (ref.last() <= time) {
                return count + ref.events();
            }
            TreePage page = store.page(entity, ref.page());
            if (page instanceof LeafPage leaf) {
                return count + leaf.countUpTo(time);
            }
            for (PageRef child : ((InnerPage) page).children()) {
                ref = child;
                if (child.last() > time) {
                    break;
                }
                count += child.events();
            }
        }
        return count;
    }

    /** The event at this rank in time order; the oldest has rank 0. */
    Position at(long rank) {
        PageRef ref = header.root;
        long inTree = ref == null ? 0 : ref.events();
        if (ref == null || rank >= inTree) {
            return new Position(header.tail, (int) (rank - inTree));
        }
        long left = rank;
        TreePage page = store.page(entity, ref.page());
        while (page instanceof InnerPage inner) {
            int child = 0;
            while (left >= inner.children().get(child).events()) {
                left -= inner.children().get(child++).events();
            }
            page = store.page(entity, inner.children().get(child).page());
        }
        return new Position((LeafPage) page, (int) left);
    }

    /** The first event with this time and id, or null. It reads every event that has the time. */
    @Nullable
    Position find(long time, long idColumn, Object id) {
        long end = time > header.latest() ? 0 : countUpTo(time);
        for (long rank = end == 0 ? 0 : countUpTo(time - 1); rank < end; ) {
            Position start = at(rank);
            for (int i = start.index(); i < start.leaf().size && rank < end; i++, rank++) {
                if (id.equals(start.leaf().value(idColumn, i))) {
                    return new Position(start.leaf(), i);
                }
            }
        }
        return null;
    }

    /** The rank of the nth event that the filter shows, counting back from the time, from 1. Negative if there are fewer. */
    long rankOfNthLatest(long time, int n, @Nullable ArrivalFilter filter) {
        long rank = countUpTo(time);
        if (filter == null) {
            return rank - n;
        }
        int left = n;
        while (left > 0 && rank > 0) {
            Position last = at(rank - 1);
            for (int i = last.index(); i >= 0 && left > 0; i--, rank--) {
                left -= filter.shows(last.leaf(), i) ? 1 : 0;
            }
        }
        return rank - left;
    }

    /** Adds the values of the window's column in the range to the aggregate. With no filter, every event counts. */
    void aggregate(
            HistoryQuery.Window window, long from, long to, @Nullable ArrivalFilter filter, ValueAggregate aggregate) {
        long column = window.column();
        TreePage root = pageIfInRange(header.root, from, to);
        if (root instanceof InnerPage inner) {
            WindowParts parts = inner.latestParts().get(window);
            if (parts == null || !parts.fit(from, to, filter)) {
                parts = new WindowParts(column, from, to, filter, aggregate);
                parts.divide(inner, store, entity);
                if (header.events() > LARGE_TREE
                        || inner.latestParts().size() < FEW_WINDOWS
                        || inner.latestParts().containsKey(window)) {
                    inner.latestParts().put(window, parts);
                }
            }
            aggregate.add(parts.wholeSubtrees);
            for (long leaf : parts.leaves) {
                ((LeafPage) store.page(entity, leaf)).addRange(aggregate, column, from, to, filter);
            }
        } else if (root instanceof LeafPage leaf) {
            leaf.addRange(aggregate, column, from, to, filter);
        }
        header.tail.addRange(aggregate, column, from, to, filter);
    }

    /** Counts distinct values. Aggregates cannot answer this, so it reads every event in the range. */
    int distinct(long column, long from, long to, @Nullable ArrivalFilter filter) {
        Set<@Nullable Object> values = new HashSet<>();
        Consumer<LeafPage> collect = leaf -> {
            int end = leaf.countUpTo(to);
            for (int i = leaf.countUpTo(from); i < end; i++) {
                if (filter == null || filter.shows(leaf, i)) {
                    values.add(leaf.value(column, i));
                }
            }
        };
        forEachLeaf(header.root, from, to, collect);
        collect.accept(header.tail);
        values.remove(null);
        return values.size();
    }

    /** Drops the oldest events that no event from the watermark on can need. Returns whether it dropped any. */
    boolean trim(long watermark, RetentionPolicy retention) {
        long before = header.events();
        if (watermark == Times.NONE || before == 0) {
            return false;
        }
        // A repeat of an event at the watermark itself needs that event, and all that it saw.
        long settled = retention.arrivalColumns().isEmpty() ? watermark : watermark - 1;
        long outOfWindow = settled - retention.window();
        long outOfHorizon = settled - retention.horizon() - 1;
        long oldest = header.root != null ? header.root.firstLeafEnd() : header.tail.times[0];
        // Each drop rewrites a path of pages, so a large tree waits until 1/64 of its window can be dropped at once.
        long slack = before > LARGE_TREE ? retention.window() / 64 : 0;
        if (oldest > outOfWindow - slack || (before <= retention.events() && oldest > outOfHorizon)) {
            return false;
        }
        long beyondLags = rankOfNthLatest(settled, retention.events(), null);
        if (!retention.arrivalColumns().isEmpty()) {
            for (long arrival : retention.arrivalColumns()) {
                beyondLags = Math.min(
                        beyondLags,
                        rankOfNthLatest(settled, retention.events(), ArrivalFilter.withoutRepeats(arrival)));
            }
        }
        long droppable = Math.min(countUpTo(outOfWindow), Math.max(countUpTo(outOfHorizon), beyondLags));
        if (droppable > 0 && header.root != null) {
            tree().dropOldest(droppable);
        }
        int fromTail = (int) (droppable - (before - header.events()));
        if (fromTail > 0 && header.root == null) {
            header.droppedThrough = Math.max(header.droppedThrough, header.tail.times[fromTail - 1]);
            header.tail.dropFirst(fromTail);
        }
        return header.events() < before;
    }

    /** Switches the tail to the event's columns, and notes for each new column that the earlier events lack it. */
    private void changeColumns(EventValues event) {
        long[] absent = new long[event.columns.length];
        for (int c = 0; c < absent.length; c++) {
            int old = StoredColumn.indexOf(header.tail.columns, event.columns[c]);
            absent[c] = old >= 0 ? header.absentThrough[old] : header.latest();
        }
        header.absentThrough = absent;
        header.tail = header.tail.copy(0, header.tail.size, event.columns, header.tail.size + 1);
    }

    private void forEachLeaf(@Nullable PageRef ref, long from, long to, Consumer<LeafPage> action) {
        TreePage page = pageIfInRange(ref, from, to);
        if (page instanceof InnerPage inner) {
            inner.children().forEach(child -> forEachLeaf(child, from, to, action));
        } else if (page instanceof LeafPage leaf) {
            action.accept(leaf);
        }
    }

    private @Nullable TreePage pageIfInRange(@Nullable PageRef ref, long from, long to) {
        return ref == null || ref.last() <= from || ref.first() > to ? null : store.page(entity, ref.page());
    }

    private PageTree tree() {
        return new PageTree(store, entity, header);
    }
}
