/**
 * Stores the past events of each entity, such as a card or a customer, and answers questions like "the sum of its
 * amounts in the last 30 days". Files and streams run this same code over different
 * {@link io.woestream.features.history.HistoryStore}s. The entry point is
 * {@link io.woestream.features.history.HistoryRecorder}. Times are in milliseconds.
 *
 * <h2>The tree</h2>
 *
 * <p>Events are kept one by one, in time order, so windows are exact and a new model can ask new questions of them.
 *
 * <pre>
 * EntityHeader
 *   tail: the newest events, fewer than 24
 *   root: PageRef --- InnerPage: up to 16 PageRefs, oldest first
 *                       PageRef --- LeafPage: 21 events, or up to 48 with late ones
 *                       PageRef --- LeafPage
 * </pre>
 *
 * <p>The header and each page are one value in the store. The pages form a B+ tree, with more levels of inner pages as
 * it grows; an entity with few events has none. Each {@code PageRef} in an inner page holds the time span and number of
 * the events below it, and a {@code ValueAggregate} of each column: count, minimum, maximum, sum and sum of squares.
 * The sums are exact, so results do not depend on the shape of the tree.
 *
 * <h2>Costs</h2>
 *
 * <ul>
 *   <li>An event in time order joins the tail and rewrites only the header. When the tail fills, its oldest 21 events
 *       become a leaf, which rewrites one path from the root.
 *   <li>An event older than the tree's newest is inserted in its leaf, which rewrites that path.
 *   <li>A window reads the paths to its two ends and uses the aggregates for everything between, so its cost grows with
 *       the depth of the tree. While its ends stay in the same leaves, it reads only those; see {@code WindowParts}.
 *       Only {@code distinct} reads every event in the window.
 *   <li>A lag or gap finds its event by rank, in the tail or down one path.
 * </ul>
 *
 * <h2>Trimming</h2>
 *
 * <p>The caller passes a <i>watermark</i>: a time before which no more events are expected. After each event, the
 * oldest leaves are dropped if the {@code RetentionPolicy} says that no event from the watermark on can need them. The
 * header records how far the dropping reached, and a query that reaches back past that flags its row
 * {@code short_history}.
 *
 * <h2>Repeats</h2>
 *
 * <p>Under {@code repeats: once}, each event also stores its id and its number in order of arrival. A repeat is found
 * by time and id, and its queries pass over the events with higher numbers than the first one's. See
 * {@code ArrivalFilter}.
 *
 * <h2>Labels</h2>
 *
 * <p>A label says, usually days later, whether a transaction was bad. For label rates, each event stores its id and an
 * outcome column that is 0 until a label says bad. A label finds its event by time and id, sets the outcome and
 * rewrites that path. If the event has not arrived yet, the label waits in the store and is applied when it does.
 */
@NullMarked
package io.woestream.features.history;

import org.jspecify.annotations.NullMarked;
