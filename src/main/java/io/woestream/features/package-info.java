/** The feature types, and the plan that a spec's list of them compiles to. */
@NullMarked
package io.woestream.features;

import org.jspecify.annotations.NullMarked;
