package io.woestream.stream.history;

import static java.util.Objects.requireNonNull;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import io.woestream.data.Times;
import io.woestream.features.history.EntityHeader;
import io.woestream.features.history.HistoryFormat;
import io.woestream.features.history.HistoryRecorder;
import io.woestream.features.history.HistoryStore;
import io.woestream.features.history.RetentionPolicy;
import io.woestream.features.history.TreePage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * History in a Streams state store, under the keys of {@link HistoryKeys}. Every change reaches the changelog at once.
 */
public final class StreamHistoryStore implements HistoryStore {
    private record PageName(String entity, long id) {}

    private final KeyValueStore<Bytes, byte[]> store;
    private final DecodedCache cache;
    private final HistoryKeys keys = new HistoryKeys();
    private final ByteWriter buffer = new ByteWriter();
    private long forgottenThrough = Times.NONE;
    private long gapThrough = Times.NONE;
    private long gapSequence;

    /** {@code cachedBytes} counts the decoded history of all the instance's tasks. */
    public StreamHistoryStore(KeyValueStore<Bytes, byte[]> store, AtomicLong cachedBytes) {
        this.store = store;
        cache = new DecodedCache(store, cachedBytes);
        byte[] markers = store.get(HistoryKeys.MARKERS);
        if (markers != null) {
            ByteReader in = open(markers);
            forgottenThrough = in.readVarLong();
            gapThrough = in.readVarLong();
            gapSequence = in.readVarLong();
        }
    }

    @Override
    public @Nullable EntityHeader header(String entity) {
        return (EntityHeader) cache.get(entity, () -> HistoryKeys.header(entity), HistoryFormat::readHeader);
    }

    @Override
    public void putHeader(String entity, EntityHeader header) {
        cache.put(entity, () -> HistoryKeys.header(entity), header, HistoryFormat.write(header, buffer));
    }

    @Override
    public void removeHeader(String entity) {
        cache.remove(entity, HistoryKeys.header(entity));
    }

    @Override
    public TreePage page(String entity, long id) {
        Object page = cache.get(new PageName(entity, id), () -> keys.page(entity, id), HistoryFormat::readPage);
        return (TreePage) requireNonNull(page, "a page of history is missing from the store");
    }

    @Override
    public void putPage(String entity, long id, TreePage page) {
        cache.put(new PageName(entity, id), () -> keys.page(entity, id), page, HistoryFormat.writePage(page, buffer));
    }

    @Override
    public void removePage(String entity, long id) {
        cache.remove(new PageName(entity, id), keys.page(entity, id));
    }

    @Override
    public void putLabel(LabelKey key, boolean bad) {
        store.put(keys.label(key), new byte[] {HistoryFormat.VERSION, (byte) (bad ? 1 : 0)});
    }

    @Override
    public boolean takeLabel(LabelKey key) {
        Bytes storeKey = keys.label(key);
        byte[] label = store.get(storeKey);
        if (label != null) {
            store.put(storeKey, null);
        }
        return label != null && open(label).readByte() != 0;
    }

    @Override
    public long forgottenThrough() {
        return forgottenThrough;
    }

    @Override
    public void forgetThrough(long time) {
        if (time > forgottenThrough) {
            forgottenThrough = time;
            saveMarkers();
        }
    }

    @Override
    public long gapThrough() {
        return gapThrough;
    }

    /**
     * When recording starts or restarts for this key, saves the first event's time. Windows that reach back before it
     * are flagged {@code short_history}.
     *
     * @param sequence the number of the publish that started the recording
     */
    void noteStart(long sequence, long time) {
        if (sequence > gapSequence) {
            gapSequence = sequence;
            gapThrough = Math.max(gapThrough, time);
            saveMarkers();
        }
    }

    /** Expires up to {@code most} entities and waiting labels. Returns where to go on, or empty at the end. */
    Optional<Bytes> sweep(Bytes from, int most, long settled, RetentionPolicy retention) {
        List<Bytes> found = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> range = store.range(from, HistoryKeys.MARKERS)) {
            while (range.hasNext() && found.size() <= most) {
                found.add(range.next().key);
            }
        }
        for (Bytes key : found.subList(0, Math.min(most, found.size()))) {
            String entity = HistoryKeys.entityOfHeader(key);
            if (entity != null) {
                HistoryRecorder.expire(this, entity, settled, retention);
            } else if (HistoryKeys.isLabelUpTo(key, settled - retention.window())) {
                store.put(key, null);
            }
        }
        return found.size() > most ? Optional.of(found.get(most)) : Optional.empty();
    }

    void close() {
        cache.clear();
    }

    private void saveMarkers() {
        buffer.reset().writeByte(HistoryFormat.VERSION);
        LongStream.of(forgottenThrough, gapThrough, gapSequence).forEach(buffer::writeVarLong);
        store.put(HistoryKeys.MARKERS, buffer.toBytes());
    }

    private static ByteReader open(byte[] value) {
        return ByteReader.ofFormat(value, "history store", HistoryFormat.VERSION);
    }
}
