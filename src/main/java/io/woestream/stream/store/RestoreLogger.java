package io.woestream.stream.store;

import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says how much each store has to restore, since its task scores nothing meanwhile. */
public final class RestoreLogger implements StateRestoreListener {
    private static final Logger LOG = LoggerFactory.getLogger(RestoreLogger.class);

    /** Less than this takes no time worth mentioning. */
    private static final long FEWEST_RECORDS = 1000;

    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long from, long to) {
        if (to - from >= FEWEST_RECORDS) {
            LOG.info("Restoring {} partition {} from offset {} to {}", store, changelog.partition(), from, to);
        }
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long reached, long records) {}

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long records) {
        if (records >= FEWEST_RECORDS) {
            LOG.info("Restored {} records of {} partition {}", records, store, changelog.partition());
        }
    }
}
