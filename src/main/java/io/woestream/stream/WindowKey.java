package io.woestream.stream;

import io.woestream.data.ByteReader;
import io.woestream.data.ByteWriter;
import org.apache.kafka.common.utils.Bytes;

/** A drift window of one model version. Counts never mix versions. */
record WindowKey(long start, String version) implements Comparable<WindowKey> {
    static final char PREFIX = 'W';

    Bytes toBytes() {
        ByteWriter out = new ByteWriter();
        out.oneByte(PREFIX);
        out.count(start);
        out.text(version);
        return Bytes.wrap(out.toBytes());
    }

    static WindowKey read(byte[] bytes) {
        ByteReader in = new ByteReader(bytes, 1);
        return new WindowKey(in.count(), in.text());
    }

    @Override
    public int compareTo(WindowKey other) {
        return start != other.start ? Long.compare(start, other.start) : version.compareTo(other.version);
    }
}
