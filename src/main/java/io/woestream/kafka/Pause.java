package io.woestream.kafka;

import org.apache.kafka.common.errors.InterruptException;

/** Sleeps, and treats an interrupt as Kafka's clients do. */
public final class Pause {
    private Pause() {}

    public static void forMillis(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
