package io.woestream.kafka;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import java.util.Comparator;
import org.apache.kafka.common.header.Headers;

/**
 * Which of a transaction's labels is the latest, for cohorts and for {@code pull} alike. It rests only on what is on the
 * topic, so the order in which partitions are read does not matter.
 *
 * @param timestamp the one that the label first had, before any replay
 */
public record LabelPosition(long timestamp, int partition, long offset) {
    private static final Comparator<LabelPosition> ORDER = Comparator.comparingLong(LabelPosition::timestamp)
            .thenComparingInt(LabelPosition::partition)
            .thenComparingLong(LabelPosition::offset);

    public static LabelPosition of(Headers headers, long timestamp, int partition, long offset) {
        return new LabelPosition(Math.max(0, OriginalTimestamp.of(headers, timestamp)), partition, offset);
    }

    public static LabelPosition read(ByteReader in) {
        return new LabelPosition(in.readVarLong(), (int) in.readVarLong(), in.readVarLong());
    }

    public void write(ByteWriter out) {
        out.writeVarLong(timestamp);
        out.writeVarLong(partition);
        out.writeVarLong(offset);
    }

    public boolean isAfter(LabelPosition other) {
        return ORDER.compare(this, other) > 0;
    }
}
