package io.woestream.features.history;

/**
 * A pointer to a page, with the times and summaries of the events under it.
 *
 * @param firstChunkEnd the last time in the oldest chunk, which tells when there is a chunk to drop
 */
record Link(long page, long first, long firstChunkEnd, long last, long events, long[] columns, Digest[] digests) {
    /** False where the link has no summary of the column. */
    boolean addTo(Digest digest, long column) {
        int c = Source.indexOf(columns, column);
        if (c >= 0) {
            digest.add(digests[c]);
        }
        return c >= 0;
    }

    /** The head is written with every event, so its link to the root carries no summaries. */
    Link bare() {
        return new Link(page, first, firstChunkEnd, last, events, new long[0], new Digest[0]);
    }
}
