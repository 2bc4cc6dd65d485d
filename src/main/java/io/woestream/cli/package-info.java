/** The commands. They parse, call and print; the work is done below. */
@NullMarked
package io.woestream.cli;

import org.jspecify.annotations.NullMarked;
