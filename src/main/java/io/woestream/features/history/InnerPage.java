package io.woestream.features.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An inner page of the tree: references to its children, in time order. Its other fields are caches and are not stored.
 */
final class InnerPage implements TreePage {
    private final List<PageRef> children;
    private @Nullable IdentityHashMap<HistoryQuery.Window, WindowParts> latestParts;

    /**
     * Every child but the last, combined. Appends change only the last child, so the next version of the page reuses
     * it.
     */
    private @Nullable PageRef allButLast;

    /** What {@link HistoryFormat} writes before the last child, which is reused in the same way. */
    byte @Nullable [] bytesBeforeLast;

    InnerPage(List<PageRef> children) {
        this.children = children;
    }

    List<PageRef> children() {
        return children;
    }

    /** For a root, how each window last divided the tree. Any change to the tree makes a new root, which starts afresh. */
    IdentityHashMap<HistoryQuery.Window, WindowParts> latestParts() {
        if (latestParts == null) {
            latestParts = new IdentityHashMap<>(4);
        }
        return latestParts;
    }

    /** A copy of this page with one child replaced: by its new version, or by the two pages that it split into. */
    InnerPage replacing(int child, List<PageRef> replacement) {
        List<PageRef> changed = new ArrayList<>(children);
        changed.remove(child);
        changed.addAll(child, replacement);
        InnerPage next = new InnerPage(changed);
        if (child == changed.size() - 1 && child > 1) {
            next.allButLast = allButLast != null ? allButLast : combine(children.subList(0, child), -1);
            next.bytesBeforeLast = bytesBeforeLast;
        } else if (child == children.size() - 1 && child > 1) {
            next.allButLast = combine(
                    allButLast != null ? List.of(allButLast, replacement.get(0)) : changed.subList(0, child + 1), -1);
        }
        return next;
    }

    /** Whether this page came of an append, so that the next version will probably share all but its last child. */
    boolean isGrowing() {
        return allButLast != null;
    }

    PageRef refTo(long page) {
        return combine(allButLast == null ? children : List.of(allButLast, children.get(children.size() - 1)), page);
    }

    private static PageRef combine(List<PageRef> children, long page) {
        PageRef first = children.get(0);
        PageRef last = children.get(children.size() - 1);
        // A column that some child lacks gets no aggregate here, so a query for it goes down to the children.
        long[] columns = first.columns();
        for (PageRef child : children) {
            if (!Arrays.equals(columns, child.columns())) {
                columns = Arrays.stream(columns)
                        .filter(column -> StoredColumn.indexOf(child.columns(), column) >= 0)
                        .toArray();
            }
        }
        ValueAggregate[] aggregates = new ValueAggregate[columns.length];
        Arrays.setAll(aggregates, c -> new ValueAggregate());
        long events = 0;
        for (PageRef child : children) {
            events += child.events();
            for (int c = 0; c < columns.length; c++) {
                child.addTo(aggregates[c], columns[c]);
            }
        }
        return new PageRef(page, first.first(), first.firstLeafEnd(), last.last(), events, columns, aggregates);
    }
}
