package io.woestream.stream.history;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a store's recently used values decoded. Every change is put to the store at once, so the cache holds nothing
 * that a commit could miss.
 */
final class DecodedCache {
    /** For all the tasks of an instance together. */
    static final long BUDGET = Runtime.getRuntime().maxMemory() / 5;
    /** A task keeps this many entries even when others have used up the budget. */
    static final int FEWEST_ENTRIES = 256;

    private static final class CachedValue {
        final Bytes key;
        Object value;
        int weight;

        /** Whether it was read since it joined the queue. Moving it at each read would touch three other entries. */
        boolean used;

        CachedValue(Bytes key, Object value) {
            this.key = key;
            this.value = value;
        }
    }

    private final KeyValueStore<Bytes, byte[]> store;
    private final AtomicLong instanceBytes;
    /** By a name that is cheaper to make than the store's key, as a queue for eviction. */
    private final Map<Object, CachedValue> entries = new LinkedHashMap<>(1024);

    DecodedCache(KeyValueStore<Bytes, byte[]> store, AtomicLong instanceBytes) {
        this.store = store;
        this.instanceBytes = instanceBytes;
    }

    @Nullable
    Object get(Object name, Supplier<Bytes> key, Function<byte[], Object> decode) {
        CachedValue cached = entries.get(name);
        if (cached != null) {
            cached.used = true;
            return cached.value;
        }
        Bytes storeKey = key.get();
        byte[] bytes = store.get(storeKey);
        if (bytes == null) {
            return null;
        }
        cached = new CachedValue(storeKey, decode.apply(bytes));
        entries.put(name, cached);
        weigh(cached, bytes);
        return cached.value;
    }

    void put(Object name, Supplier<Bytes> key, Object value, byte[] bytes) {
        CachedValue cached = entries.get(name);
        if (cached == null) {
            cached = new CachedValue(key.get(), value);
            entries.put(name, cached);
        }
        cached.value = value;
        store.put(cached.key, bytes);
        weigh(cached, bytes);
    }

    void remove(Object name, Bytes key) {
        CachedValue cached = entries.remove(name);
        instanceBytes.addAndGet(cached == null ? 0 : -cached.weight);
        store.put(key, null);
    }

    /** Gives this task's share of the budget back. */
    void clear() {
        instanceBytes.addAndGet(
                -entries.values().stream().mapToLong(cached -> cached.weight).sum());
        entries.clear();
    }

    /** Whichever task takes the total over the budget makes room from its own oldest unused entries. */
    private void weigh(CachedValue cached, byte[] bytes) {
        int weight = 500 + 3 * (bytes.length + cached.key.get().length);
        long total = instanceBytes.addAndGet(weight - cached.weight);
        cached.weight = weight;
        while (total > BUDGET && entries.size() > FEWEST_ENTRIES) {
            Object name = entries.keySet().iterator().next();
            CachedValue oldest = requireNonNull(entries.remove(name));
            if (oldest.used) {
                oldest.used = false;
                entries.put(name, oldest);
            } else {
                total = instanceBytes.addAndGet(-oldest.weight);
            }
        }
    }
}
