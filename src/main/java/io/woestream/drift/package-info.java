/** Compares windows of traffic with the training data, and decides when that deserves an alert. */
@NullMarked
package io.woestream.drift;

import org.jspecify.annotations.NullMarked;
