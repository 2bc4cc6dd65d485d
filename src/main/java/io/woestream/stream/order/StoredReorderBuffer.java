package io.woestream.stream.order;

import io.woestream.stream.order.rule.PageStorage;
import io.woestream.stream.order.rule.ReorderBuffer;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** One task's {@link ReorderBuffer} in its state store. It is saved before each commit at which it has changed. */
public final class StoredReorderBuffer {
    private final ReorderBuffer buffer;
    private final CommitHook hook;

    /** {@code budget} is about the most heap that the task's held records may take. */
    public StoredReorderBuffer(
            ProcessorContext<byte[], byte[]> context,
            String storeName,
            CommitHookStore.HookSupplier hooks,
            long budget) {

        buffer = new ReorderBuffer(new StorePages(context.getStateStore(storeName)), budget);
        hook = new CommitHook(context, hooks, buffer::save);
    }

    ReorderBuffer buffer() {
        return buffer;
    }

    /** Must follow every change to the buffer, before control goes back to Streams. */
    void saveBeforeCommit() {
        if (buffer.needsSaving()) {
            hook.request();
        }
    }

    void close() {
        hook.close();
    }

    private record StorePages(KeyValueStore<Bytes, byte[]> store) implements PageStorage {
        @Override
        public byte @Nullable [] get(byte[] key) {
            return store.get(Bytes.wrap(key));
        }

        @Override
        public void put(byte[] key, byte @Nullable [] value) {
            store.put(Bytes.wrap(key), value);
        }

        @Override
        public void forEachValue(byte keyPrefix, Consumer<byte[]> action) {
            try (KeyValueIterator<Bytes, byte[]> entries =
                    store.prefixScan(new byte[] {keyPrefix}, new ByteArraySerializer())) {
                entries.forEachRemaining(entry -> action.accept(entry.value));
            }
        }
    }
}
