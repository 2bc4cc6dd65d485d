package io.woestream.stream.store;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * Sits between the changelog, which gets every write, and a transactional RocksDB store. It gathers writes over several
 * commits, and then writes them out with the changelog offset that they reach. So the disk holds only committed
 * writes, a restart restores only what came after that offset, and a busy key is not rewritten each time.
 *
 * <p>A commit is written out only once another write or commit has followed it, and never on closing. Streams 4.4 tells
 * its stores to commit at a shutdown even if the Kafka transaction failed, and then keeps them.
 */
public final class WriteBehindStore implements KeyValueStore<Bytes, byte[]> {
    /** The most heap that the committed writes of all stores may take. */
    static final long BUDGET = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 12);

    /** RocksDB saves to disk by volume, and a crash loses what it has not saved. This bounds the changelog behind that. */
    static final int MOST_WRITES_PER_KEY = 4;

    static final long LONGEST_WAIT_MILLIS = 10_000;

    /** RocksDB takes a batch into memory whole, whatever its budget, so a write-out goes in batches of this size. */
    static final int BATCH_BYTES = 256 << 10;

    static final int MOST_RESTORED_BYTES = 2 << 20;

    /** What Streams commits for a changelog that it has neither read nor written. */
    static final long UNKNOWN_OFFSET = -4;

    /** Commits a batch and leaves the stored offset as it is. An empty map would erase that. */
    private static final Map<TopicPartition, Long> SAME_OFFSET =
            Collections.singletonMap(new TopicPartition("", 0), null);

    private final KeyValueStore<Bytes, byte[]> inner;
    private final AtomicLong allStoresBytes;
    private final LongSupplier millis;
    private final Position noPosition = Position.emptyPosition();

    private boolean transactional;
    private PendingWrites pending = new PendingWrites();

    /** The offsets of the latest commit, until anything follows it. */
    private @Nullable Map<TopicPartition, Long> justCommitted;

    private @Nullable Map<TopicPartition, Long> writtenOut;
    private long writtenOutAt;

    /** This store's part of {@link #allStoresBytes}, as of its latest commit. */
    private long committedBytes;

    WriteBehindStore(KeyValueStore<Bytes, byte[]> inner, AtomicLong allStoresBytes, LongSupplier millis) {
        this.inner = inner;
        this.allStoresBytes = allStoresBytes;
        this.millis = millis;
    }

    /** RocksDB under this store. The stores that have the same {@code allStoresBytes} share one budget. */
    public record RocksDbSupplier(String name, AtomicLong allStoresBytes) implements KeyValueBytesStoreSupplier {
        @Override
        public KeyValueStore<Bytes, byte[]> get() {
            return new WriteBehindStore(
                    Stores.persistentKeyValueStore(name).get(), allStoresBytes, () -> System.nanoTime() / 1_000_000);
        }

        @Override
        public String metricsScope() {
            return "rocksdb";
        }
    }

    /** Without transactional stores Streams may never commit a running task's stores, so then nothing is held back. */
    @Override
    public synchronized void init(StateStoreContext context, StateStore root) {
        Object setting = context.appConfigs().get(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG);
        transactional = Boolean.parseBoolean(String.valueOf(setting));
        if (!transactional) {
            inner.init(context, root);
            return;
        }
        writtenOutAt = millis.getAsLong();
        // This comes first: RocksDB refuses what a crash left without transactional stores, and Streams then wipes the
        // task only if some logged store has registered.
        context.register(root, this::restore);
        inner.init(new InnerStoreContext(context), root);
    }

    @Override
    public synchronized void put(Bytes key, byte @Nullable [] value) {
        if (transactional) {
            followCommit();
            pending.put(key, value);
        } else {
            inner.put(key, value);
        }
    }

    @Override
    public synchronized byte @Nullable [] get(Bytes key) {
        return pending.get(key, inner);
    }

    @Override
    public synchronized byte @Nullable [] putIfAbsent(Bytes key, byte[] value) {
        byte[] old = get(key);
        if (old == null) {
            put(key, value);
        }
        return old;
    }

    @Override
    public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
        entries.forEach(entry -> put(entry.key, entry.value));
    }

    @Override
    public synchronized byte @Nullable [] delete(Bytes key) {
        byte[] old = get(key);
        put(key, null);
        return old;
    }

    @Override
    public synchronized KeyValueIterator<Bytes, byte[]> range(Bytes from, Bytes to) {
        return pending.over(inner.range(from, to), from, key -> key.compareTo(to) <= 0);
    }

    @Override
    public synchronized KeyValueIterator<Bytes, byte[]> all() {
        return pending.over(inner.all(), Bytes.wrap(new byte[0]), key -> true);
    }

    @Override
    public synchronized <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(
            P prefix, S serializer) {
        byte[] start = serializer.serialize(null, prefix);
        return pending.over(
                inner.prefixScan(prefix, serializer),
                Bytes.wrap(start),
                key -> key.get().length >= start.length
                        && Arrays.equals(key.get(), 0, start.length, start, 0, start.length));
    }

    /** No offsets mean that Streams has found the store corrupt. */
    @Override
    public synchronized void commit(Map<TopicPartition, Long> changelogOffsets) {
        if (!transactional || changelogOffsets.isEmpty()) {
            forget();
            inner.commit(changelogOffsets);
            return;
        }
        followCommit();
        justCommitted = Map.copyOf(changelogOffsets);
        setCommittedBytes(pending.bytes());
    }

    @Override
    public synchronized void close() {
        forget();
        inner.close();
    }

    /** Streams commits early when this grows large. */
    @Override
    public synchronized long approximateNumUncommittedBytes() {
        return Math.max(0, pending.bytes() - committedBytes);
    }

    /** At start-up Streams 4.4 takes a store with no offset at all for a corrupt one, and overlooks the task's state. */
    @Override
    public @Nullable Long committedOffset(TopicPartition partition) {
        Long offset = inner.committedOffset(partition);
        return offset == null && transactional ? Long.valueOf(UNKNOWN_OFFSET) : offset;
    }

    @Override
    @SuppressWarnings("deprecation") // Streams still asks, and would otherwise keep the offsets in a file of its own.
    public boolean managesOffsets() {
        return true;
    }

    @Override
    public long approximateNumEntries() {
        return inner.approximateNumEntries();
    }

    @Override
    public String name() {
        return inner.name();
    }

    @Override
    public boolean persistent() {
        return true;
    }

    @Override
    public boolean isOpen() {
        return inner.isOpen();
    }

    @Override
    public Position getPosition() {
        return noPosition;
    }

    /** What a changelog holds is committed, so it need not wait on the heap for Streams' next commit. */
    private synchronized void restore(byte[] key, byte @Nullable [] value) {
        put(Bytes.wrap(key), value);
        if (pending.bytes() > MOST_RESTORED_BYTES) {
            writeOut();
        }
    }

    /** If a crash cuts this short, the changelog from the old offset on mends it. */
    private void writeOut() {
        List<KeyValue<Bytes, byte[]>> entries = pending.entries();
        for (int from = 0, to = 0; from < entries.size(); from = to) {
            for (long bytes = 0; to < entries.size() && bytes < BATCH_BYTES; to++) {
                KeyValue<Bytes, byte[]> entry = entries.get(to);
                bytes += entry.key.get().length + (entry.value == null ? 0 : entry.value.length);
            }
            inner.putAll(entries.subList(from, to));
            inner.commit(SAME_OFFSET);
        }
        pending = new PendingWrites();
        setCommittedBytes(0);
    }

    /** The task has gone on, so its latest commit was a real one, and all that is pending belongs to it. */
    private void followCommit() {
        if (justCommitted == null) {
            return;
        }
        long now = millis.getAsLong();
        if (allStoresBytes.get() > BUDGET
                || pending.writes() >= (long) MOST_WRITES_PER_KEY * pending.keys()
                || now - writtenOutAt >= LONGEST_WAIT_MILLIS) {
            writeOut();
            writtenOut = justCommitted;
            writtenOutAt = now;
        }
        justCommitted = null;
        // Even an unchanged offset is a write, and these make RocksDB save a quiet store every few thousand commits. A
        // copy that is days behind could miss deletions, which the changelog forgets.
        if (writtenOut != null) {
            inner.commit(writtenOut);
        }
    }

    private void forget() {
        pending = new PendingWrites();
        setCommittedBytes(0);
        justCommitted = null;
        writtenOut = null;
    }

    private void setCommittedBytes(long bytes) {
        allStoresBytes.addAndGet(bytes - committedBytes);
        committedBytes = bytes;
    }
}
