/** The trained model, its file format, and the one scorer that files and streams share. */
@NullMarked
package io.woestream.model;

import org.jspecify.annotations.NullMarked;
