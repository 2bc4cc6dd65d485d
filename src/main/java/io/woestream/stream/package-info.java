/** The Kafka Streams topology, and the application that runs it. */
@NullMarked
package io.woestream.stream;

import org.jspecify.annotations.NullMarked;
