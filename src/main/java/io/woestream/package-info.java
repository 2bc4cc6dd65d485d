/**
 * The public Java API: the classes of this package, and {@link io.woestream.data.InputException}. Every other package
 * is internal, and may change in any release.
 */
@NullMarked
package io.woestream;

import org.jspecify.annotations.NullMarked;
