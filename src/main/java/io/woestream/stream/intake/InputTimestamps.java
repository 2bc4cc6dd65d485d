package io.woestream.stream.intake;

import io.woestream.data.Times;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.Record;

/** The timestamps by which Streams chooses between a task's waiting transactions and labels: the lowest goes first. */
public final class InputTimestamps implements TimestampExtractor {
    /** A record's own timestamp. */
    public static final InputTimestamps PLAIN = new InputTimestamps(0);

    /** About 32 years early, so that labels are read before any backlog of transactions. */
    public static final InputTimestamps FIRST = new InputTimestamps(1_000_000_000_000L);

    private static final long MOST_AHEAD = Times.HOUR - 60_000;

    private final long shift;

    /** The clock when it was last read. A timestamp before that is not ahead, which spares most records a reading. */
    private volatile long lastNow;

    private InputTimestamps(long shift) {
        this.shift = shift;
    }

    /** A broker rejects timestamps over an hour ahead, and Streams rejects negative ones, so those become now. */
    @Override
    public long extract(ConsumerRecord<Object, Object> record, long partitionTime) {
        if (record.timestamp() >= shift && record.timestamp() <= lastNow) {
            return record.timestamp() - shift;
        }
        long now = System.currentTimeMillis();
        lastNow = now;
        boolean usable = record.timestamp() >= shift && record.timestamp() <= now + MOST_AHEAD;
        return (usable ? record.timestamp() : now) - shift;
    }

    /** The record with its own timestamp again. */
    Record<byte[], byte[]> restore(Record<byte[], byte[]> record) {
        return record.withTimestamp(record.timestamp() + shift);
    }
}
