/** A broker and a registry for one machine, and the demo that runs on them. */
@NullMarked
package io.woestream.dev;

import org.jspecify.annotations.NullMarked;
