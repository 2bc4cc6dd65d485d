/** Values, rows and tables, and the one set of rules that turns raw cells into them. */
@NullMarked
package io.woestream.data;

import org.jspecify.annotations.NullMarked;
