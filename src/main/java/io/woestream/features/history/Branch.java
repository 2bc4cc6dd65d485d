package io.woestream.features.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An inner node: its children in time order, each with a summary of all below it. */
final class Branch implements Page {
    /** A run of children that was asked for, and its summary once it has been asked for again. */
    private record Run(int end, @Nullable Link summary) {}

    private final List<Link> links;
    private @Nullable Run @Nullable [] runsByStart;

    /** The summary of every child but the last, handed on while appends change only that one. */
    private @Nullable Link allButLast;

    Branch(List<Link> links) {
        this.links = links;
    }

    List<Link> links() {
        return links;
    }

    /** One summary for a run of children, if it is worth having: a hot key asks for the same run event after event. */
    @Nullable
    Link summaryOf(int start, int end) {
        if (runsByStart == null) {
            runsByStart = new Run[links.size()];
        }
        Run run = runsByStart[start];
        if (run == null || run.end() != end) {
            run = new Run(end, null);
        } else if (run.summary() == null) {
            run = new Run(end, summarise(links.subList(start, end), -1));
        }
        runsByStart[start] = run;
        return run.summary();
    }

    /** This branch with one child replaced, by itself changed or by the two that it split into. */
    Branch replacing(int child, List<Link> replacement) {
        List<Link> changed = new ArrayList<>(links);
        changed.remove(child);
        changed.addAll(child, replacement);
        Branch next = new Branch(changed);
        if (child == changed.size() - 1 && child > 1) {
            next.allButLast = allButLast != null ? allButLast : summarise(links.subList(0, child), -1);
        }
        return next;
    }

    Link link(long page) {
        return summarise(allButLast == null ? links : List.of(allButLast, links.get(links.size() - 1)), page);
    }

    private static Link summarise(List<Link> links, long page) {
        Link first = links.get(0);
        Link last = links.get(links.size() - 1);
        // A column that some child lacks gets no summary here, so a query for it goes down to the children.
        long[] columns = first.columns();
        for (Link child : links) {
            if (!Arrays.equals(columns, child.columns())) {
                columns = Arrays.stream(columns)
                        .filter(column -> Source.indexOf(child.columns(), column) >= 0)
                        .toArray();
            }
        }
        Digest[] digests = new Digest[columns.length];
        Arrays.setAll(digests, c -> new Digest());
        long events = 0;
        for (Link child : links) {
            events += child.events();
            for (int c = 0; c < columns.length; c++) {
                child.addTo(digests[c], columns[c]);
            }
        }
        return new Link(page, first.first(), first.firstChunkEnd(), last.last(), events, columns, digests);
    }
}
