/** Settings, topics, the rules topic, and the formats of records on the wire. */
@NullMarked
package io.woestream.kafka;

import org.jspecify.annotations.NullMarked;
