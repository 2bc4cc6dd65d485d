/** How state reaches the local disk, so that it is right after a crash and need not be restored from the start. */
@NullMarked
package io.woestream.stream.store;

import org.jspecify.annotations.NullMarked;
