/** The spec: reading its YAML, and checking all that can be checked without the data. */
@NullMarked
package io.woestream.spec;

import org.jspecify.annotations.NullMarked;
