package io.woestream.stream.drift;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.data.Times;
import io.woestream.drift.DriftCountsLayout;
import io.woestream.drift.WindowCounts;
import io.woestream.model.Model;
import io.woestream.stream.order.CommitHook;
import io.woestream.stream.order.CommitHookStore;
import io.woestream.stream.order.rule.Watermark;
import io.woestream.stream.runtime.NodeNames;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Counts one task's records by window and hands the counts to the merger. Until then they are saved at each commit,
 * so they are committed or lost together with the records that they count.
 *
 * <pre>
 * 'W' | window start | version   {@link WindowCounts}
 * 'H' | entity key               see {@link HistoryStarts}
 * 'T'                            format | the last usable event time
 * </pre>
 */
public final class DriftCounter {
    private static final int TIME_FORMAT = 1;
    private static final int REPORT_BYTES = 400_000;
    private static final byte[] MERGER = {0};

    private static final Bytes LAST_TIME = Bytes.wrap(new byte[] {'T'});

    private static final class OpenWindow {
        final WindowKey window;
        final WindowCounts counts;
        boolean stored;
        boolean changed;

        OpenWindow(WindowKey window, WindowCounts counts, boolean stored) {
            this.window = window;
            this.counts = counts;
            this.stored = stored;
        }
    }

    private final ProcessorContext<byte[], byte[]> context;
    private final KeyValueStore<Bytes, byte[]> store;
    private final Map<WindowKey, OpenWindow> open = new TreeMap<>();
    private final HistoryStarts historyStarts;
    private final CommitHook saver;
    private Watermark watermark = Watermark.UNHEARD;
    private Watermark reported = Watermark.UNHEARD;
    private @Nullable OpenWindow last;
    private long lastTime;
    private boolean timeToSave;

    private long openBytes;

    public DriftCounter(ProcessorContext<byte[], byte[]> context, CommitHookStore.HookSupplier hooks) {
        saver = new CommitHook(context, hooks, this::save);
        this.context = context;
        store = context.getStateStore(NodeNames.DRIFT_COUNTS_STORE);
        byte[] time = store.get(LAST_TIME);
        lastTime = time == null
                ? Times.NONE
                : ByteReader.ofFormat(time, "drift counts", TIME_FORMAT).readVarLong();
        historyStarts = new HistoryStarts(store, time != null);
        try (KeyValueIterator<Bytes, byte[]> stored =
                store.prefixScan(new byte[] {WindowKey.PREFIX}, new ByteArraySerializer())) {
            stored.forEachRemaining(entry -> {
                WindowKey window = WindowKey.read(entry.key.get());
                open.put(window, new OpenWindow(window, WindowCounts.read(entry.value), true));
            });
        }
    }

    /** Takes note of a row that fed a model's history, whether or not it is counted. */
    public void seeHistory(Model model, Row row) {
        historyStarts.see(model, row);
    }

    public void count(Model model, Row row, double score) {
        long now = context.currentSystemTimeMs();
        if (!row.has(RowFlag.BAD_TIME)) {
            lastTime = row.time;
        }
        // A record with no usable time is counted with the one before it. If there is none, the merger finds it a
        // window.
        long start = lastTime == Times.NONE
                ? WindowKey.UNTIMED
                : model.spec().drift().windowStart(lastTime);
        DriftCountsLayout layout = model.parts().driftLayout();
        if (last == null
                || last.window.start() != start
                || !last.window.version().equals(model.version())) {
            // Sparse times in a fast replay can open a window for every record.
            if (openBytes > 10 * REPORT_BYTES) {
                report(now);
            }
            timeToSave = lastTime != Times.NONE;
            last = open.computeIfAbsent(
                    new WindowKey(start, model.version()), window -> new OpenWindow(window, layout.newCounts(), false));
            openBytes = (long) open.size() * last.counts.byteCount();
        }
        layout.count(last.counts, row, score, 1, historyStarts.see(model, row));
        last.changed = true;
        saver.request();
    }

    public void advance(Watermark watermark) {
        this.watermark = watermark;
    }

    public void report(long now) {
        Map<WindowKey, byte[]> counts = new TreeMap<>();
        int bytes = 0;
        for (OpenWindow window : open.values()) {
            if (bytes > REPORT_BYTES) {
                // The watermark may only move on with the last part, or windows would close before their counts came.
                send(new DriftCountsMessage(context.taskId().partition(), now, reported, counts));
                counts = new TreeMap<>();
                bytes = 0;
            }
            counts.put(window.window, window.counts.toBytes());
            bytes += window.counts.byteCount();
            if (window.stored) {
                store.put(window.window.toBytes(), null);
            }
        }
        reported = watermark;
        send(new DriftCountsMessage(context.taskId().partition(), now, reported, counts));
        open.clear();
        openBytes = 0;
        last = null;
    }

    public void close() {
        saver.close();
    }

    private void save() {
        if (timeToSave) {
            timeToSave = false;
            ByteWriter time = new ByteWriter();
            time.writeByte(TIME_FORMAT);
            time.writeVarLong(lastTime);
            store.put(LAST_TIME, time.toBytes());
        }
        for (OpenWindow window : open.values()) {
            if (window.changed) {
                window.changed = false;
                window.stored = true;
                store.put(window.window.toBytes(), window.counts.toBytes());
            }
        }
    }

    private void send(DriftCountsMessage report) {
        context.forward(new Record<>(MERGER, report.toBytes(), report.sentAt()), NodeNames.TO_DRIFT);
    }
}
