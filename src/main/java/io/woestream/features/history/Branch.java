package io.woestream.features.history;

import java.util.Arrays;
import java.util.List;

/** An inner node: its children in time order, each with a summary of all below it. */
record Branch(List<Link> links) implements Page {
    Link link(long page) {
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
