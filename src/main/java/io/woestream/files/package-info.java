/** Readers of users' data files, and writers that never leave half a file behind. */
@NullMarked
package io.woestream.files;

import org.jspecify.annotations.NullMarked;
