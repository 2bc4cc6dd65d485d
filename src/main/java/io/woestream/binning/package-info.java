/** Bin maps and the algorithms that fit them. */
@NullMarked
package io.woestream.binning;

import org.jspecify.annotations.NullMarked;
