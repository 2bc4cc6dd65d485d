package io.woestream.stream.performance;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import io.woestream.data.Times;
import io.woestream.kafka.LabelPosition;
import io.woestream.performance.ScoredTransaction;
import io.woestream.stream.runtime.ScoringProgress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * One task's transactions of open cohorts, and the labels that wait for them. Neither is looked up when the other comes:
 * they are joined once, when the cohort is due. Every value starts with the format's version.
 *
 * <pre>
 * 'T' | cohort | outcome | id | source partition | source offset    the transaction
 * 'L' | outcome | id                                               0 or 1 for bad | LabelPosition | wall time stored
 * 'P'                                                              event time reached | warm from | the label mark's event time | its caught up | longest cohort
 * </pre>
 */
record OpenCohortStore(KeyValueStore<Bytes, byte[]> store) {
    private static final int FORMAT = 1;
    private static final byte TRANSACTION = 'T';
    private static final byte LABEL = 'L';
    private static final Bytes POSITION = Bytes.wrap(new byte[] {'P'});

    static final Bytes FIRST_TRANSACTION = Bytes.wrap(new byte[] {TRANSACTION});
    static final Bytes FIRST_LABEL = Bytes.wrap(new byte[] {LABEL});

    /** {@code label} is the key that its label has, or would have. */
    record StoredTransaction(Bytes key, CohortKey cohort, Bytes label, ScoredTransaction transaction) {}

    record StoredLabel(Bytes key, boolean bad, LabelPosition position, long storedAt) {}

    /** {@code labelMark} is the progress against which labels that match nothing are aged, by the longest window and maturity that any model has had. */
    record Position(long eventTime, long warmFrom, ScoringProgress labelMark, long longestCohort) {}

    void put(String id, PerformanceMessage.Score score) {
        Bytes key = prefixed(TRANSACTION, out -> {
            score.cohort().write(out);
            out.writeText(score.outcome());
            out.writeText(id);
            out.writeVarLong(score.partition());
            out.writeVarLong(score.offset());
        });
        save(key, score.transaction()::write);
    }

    /** Labels of one id may come from several partitions, so the last to arrive need not be the latest. */
    void put(String id, PerformanceMessage.Label label, long now) {
        Bytes key = labelKey(label.outcome(), id);
        if (label(key)
                .filter(known -> known.position().isAfter(label.position()))
                .isEmpty()) {
            save(key, out -> {
                out.writeByte(label.bad() ? 1 : 0);
                label.position().write(out);
                out.writeVarLong(now);
            });
        }
    }

    Optional<StoredLabel> label(Bytes key) {
        return Optional.ofNullable(store.get(key)).map(value -> readLabel(key, value));
    }

    /** About {@code most} transactions that are due by an event time, from a key on. Those of one id stay together. */
    List<StoredTransaction> due(Bytes from, long eventTime, int most) {
        List<StoredTransaction> found = new ArrayList<>();
        Bytes to = prefixed(TRANSACTION, out -> out.writeRaw(CohortKey.timeBytes(eventTime + 1)));
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(from, to)) {
            while (entries.hasNext()) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                ByteReader key = new ByteReader(entry.key.get(), 1);
                StoredTransaction next = new StoredTransaction(
                        entry.key,
                        CohortKey.read(key),
                        labelKey(key.readText(), key.readText()),
                        ScoredTransaction.read(open(entry.value)));
                if (found.size() >= most && !found.get(found.size() - 1).label().equals(next.label())) {
                    break;
                }
                found.add(next);
            }
        }
        return found;
    }

    List<StoredLabel> labels(Bytes from, int most) {
        List<StoredLabel> found = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(from, Bytes.wrap(new byte[] {LABEL + 1}))) {
            while (entries.hasNext() && found.size() < most) {
                KeyValue<Bytes, byte[]> entry = entries.next();
                found.add(readLabel(entry.key, entry.value));
            }
        }
        return found;
    }

    void remove(Bytes key) {
        store.put(key, null);
    }

    Position position() {
        byte[] stored = store.get(POSITION);
        if (stored == null) {
            return new Position(Times.NONE, Times.NONE, ScoringProgress.NONE, 0);
        }
        ByteReader in = open(stored);
        return new Position(
                in.readVarLong(),
                in.readVarLong(),
                new ScoringProgress(in.readVarLong(), in.readVarLong(), Times.NONE),
                in.readVarLong());
    }

    void save(Position position) {
        save(
                POSITION,
                out -> LongStream.of(
                                position.eventTime(),
                                position.warmFrom(),
                                position.labelMark().eventTime(),
                                position.labelMark().caughtUp(),
                                position.longestCohort())
                        .forEach(out::writeVarLong));
    }

    private void save(Bytes key, Consumer<ByteWriter> content) {
        store.put(key, prefixed((byte) FORMAT, content).get());
    }

    private static Bytes labelKey(String outcome, String id) {
        return prefixed(LABEL, out -> {
            out.writeText(outcome);
            out.writeText(id);
        });
    }

    private static Bytes prefixed(byte first, Consumer<ByteWriter> rest) {
        ByteWriter out = new ByteWriter();
        out.writeByte(first);
        rest.accept(out);
        return Bytes.wrap(out.toBytes());
    }

    private static StoredLabel readLabel(Bytes key, byte[] value) {
        ByteReader in = open(value);
        return new StoredLabel(key, in.readByte() != 0, LabelPosition.read(in), in.readVarLong());
    }

    private static ByteReader open(byte[] value) {
        return ByteReader.ofFormat(value, "cohort store", FORMAT);
    }
}
