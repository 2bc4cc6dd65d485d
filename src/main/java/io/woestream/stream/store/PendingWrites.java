package io.woestream.stream.store;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The newest value of each key that was written since a store's last write-out. A null value is a deletion. */
final class PendingWrites {
    private static final int ENTRY_BYTES = 150;

    private static final class Write {
        final Bytes key;
        byte @Nullable [] value;

        Write(Bytes key) {
            this.key = key;
        }
    }

    private final Map<Bytes, Write> byKey = new HashMap<>();

    /** Keys are sorted only when a scan or a write-out needs it. */
    private final List<Write> unsorted = new ArrayList<>();

    private final TreeMap<Bytes, Write> sorted = new TreeMap<>();
    private long writes;
    private long bytes;

    void put(Bytes key, byte @Nullable [] value) {
        Write write = byKey.get(key);
        if (write == null) {
            write = new Write(key);
            byKey.put(key, write);
            unsorted.add(write);
            bytes += ENTRY_BYTES + key.get().length;
        }
        bytes += length(value) - length(write.value);
        write.value = value;
        writes++;
    }

    /** The key's pending value, or else the one in {@code stored}. */
    byte @Nullable [] get(Bytes key, KeyValueStore<Bytes, byte[]> stored) {
        Write write = byKey.get(key);
        return write != null ? write.value : stored.get(key);
    }

    int keys() {
        return byKey.size();
    }

    long writes() {
        return writes;
    }

    /** About how much heap this takes. */
    long bytes() {
        return bytes;
    }

    /** In key order, which RocksDB takes fastest. */
    List<KeyValue<Bytes, byte[]>> entries() {
        List<Write> all = new ArrayList<>(byKey.size());
        all.addAll(sorted.values());
        all.addAll(unsorted);
        all.sort((left, right) -> left.key.compareTo(right.key));
        return all.stream().map(write -> KeyValue.pair(write.key, write.value)).toList();
    }

    /** Lays these writes over a scan of the store, which starts at {@code from} and covers the keys {@code inScan}. */
    KeyValueIterator<Bytes, byte[]> over(KeyValueIterator<Bytes, byte[]> stored, Bytes from, Predicate<Bytes> inScan) {
        unsorted.forEach(write -> sorted.put(write.key, write));
        unsorted.clear();
        return new MergedScan(stored, sorted.ceilingEntry(from), inScan);
    }

    private static int length(byte @Nullable [] value) {
        return value == null ? 0 : value.length;
    }

    private final class MergedScan implements KeyValueIterator<Bytes, byte[]> {
        private final KeyValueIterator<Bytes, byte[]> stored;
        private final Predicate<Bytes> inScan;
        private Map.@Nullable Entry<Bytes, Write> pending;
        private @Nullable KeyValue<Bytes, byte[]> next;

        MergedScan(
                KeyValueIterator<Bytes, byte[]> stored,
                Map.@Nullable Entry<Bytes, Write> first,
                Predicate<Bytes> inScan) {
            this.stored = stored;
            this.inScan = inScan;
            pending = first;
        }

        @Override
        public boolean hasNext() {
            while (next == null && pending != null && inScan.test(pending.getKey())) {
                Write write = pending.getValue();
                int order = stored.hasNext() ? stored.peekNextKey().compareTo(write.key) : 1;
                if (order <= 0) {
                    next = stored.next();
                }
                if (order >= 0) {
                    next = write.value == null ? null : KeyValue.pair(write.key, write.value);
                    pending = sorted.higherEntry(write.key);
                }
            }
            if (next == null && stored.hasNext()) {
                next = stored.next();
            }
            return next != null;
        }

        @Override
        public KeyValue<Bytes, byte[]> next() {
            KeyValue<Bytes, byte[]> entry = peek();
            next = null;
            return entry;
        }

        @Override
        public Bytes peekNextKey() {
            return peek().key;
        }

        @Override
        public void close() {
            stored.close();
        }

        private KeyValue<Bytes, byte[]> peek() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return requireNonNull(next);
        }
    }
}
