/**
 * Each entity's past events, kept raw in a tree of chunks with exact summaries. Files and streams run this same code
 * over different {@link io.woestream.features.history.HistoryStore}s.
 */
@NullMarked
package io.woestream.features.history;

import org.jspecify.annotations.NullMarked;
