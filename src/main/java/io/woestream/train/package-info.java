/** Turns a spec and a data set into a model. */
@NullMarked
package io.woestream.train;

import org.jspecify.annotations.NullMarked;
