package io.woestream.stream.order;

import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;

/** Saves what one task keeps in memory, once before each commit at which it has changed. See {@link CommitHookStore}. */
public final class CommitHook {
    private static final Bytes ANY_KEY = Bytes.wrap(new byte[] {0});

    private final KeyValueStore<Bytes, byte[]> hookStore;
    private final CommitHookStore.HookSupplier hooks;
    private final TaskId task;
    private final Runnable hook;
    private boolean requested;

    /** {@code save} must write only to stores that have no cache, as their turn to be flushed may have passed. */
    public CommitHook(ProcessorContext<byte[], byte[]> context, CommitHookStore.HookSupplier hooks, Runnable save) {
        this.hooks = hooks;
        hookStore = context.getStateStore(hooks.name());
        task = context.taskId();
        hook = () -> {
            requested = false;
            save.run();
        };
        hooks.hooks().put(task, hook);
    }

    /** Must follow a change, not precede it: the save may run at once. */
    public void request() {
        if (!requested) {
            requested = true;
            hookStore.put(ANY_KEY, ANY_KEY.get());
        }
    }

    public void close() {
        hooks.hooks().remove(task, hook);
    }
}
