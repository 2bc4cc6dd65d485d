package io.woestream.batch;

import io.woestream.binary.ByteWriter;
import io.woestream.data.Row;
import io.woestream.model.ScoreBuffer;
import io.woestream.model.Scorer;
import io.woestream.util.ParallelRunner;
import io.woestream.util.WorkInFlight;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Scores and encodes rows on several threads, a batch at a time, and hands on the bytes in the rows' order. */
final class ScoringWorkers implements AutoCloseable {
    /** The first rows are scored on the caller's thread. A small file then starts no other, and they show a row's size. */
    private static final long FIRST_BYTES = 1 << 20;

    /** Rows, and then their bytes. It is used again once those are written. */
    private final class Batch {
        private final List<Row> rows = new ArrayList<>();
        private final ScoreBuffer result = scorer.newResult();
        private final ByteWriter bytes = new ByteWriter();
        private int size;
        private long memory;

        void add(Row row) {
            if (size == rows.size()) {
                rows.add(new Row(row.numbers.length));
            }
            rows.get(size++).copyFrom(row);
            // The output is held twice, in a buffer that may be twice its size.
            memory += 100 + 12L * row.numbers.length + 3 * bytesPerRow;
            for (String text : row.texts) {
                memory += text == null ? 0 : 50 + 8L * text.length();
            }
        }

        Batch encode() {

            bytes.reset();
            for (int i = 0; i < size; i++) {
                Row row = rows.get(i);
                if (prepares) {
                    scorer.prepare(row);
                }
                scorer.finish(row, result);
                encoder.write(row, result, bytes);
                Arrays.fill(row.texts, null);
            }
            return this;
        }
    }

    private final Scorer scorer;
    private final boolean prepares;
    private final RowEncoder encoder;
    private final Consumer<byte[]> out;
    private final int threads;
    private final WorkInFlight limits;
    private final ExecutorService pool;
    private final Deque<CompletableFuture<Batch>> running = new ArrayDeque<>();
    private Batch filling;
    private long bytesWritten;
    private long bytesPerRow;

    /** {@code prepares} is for rows that have not been through {@link Scorer#prepare}.  */
    ScoringWorkers(Scorer scorer, boolean prepares, RowEncoder encoder, Consumer<byte[]> out, int threads) {
        this.scorer = scorer;
        this.prepares = prepares;
        this.out = out;
        this.threads = threads;
        this.encoder = encoder;
        limits = WorkInFlight.of(threads);
        pool = Executors.newFixedThreadPool(threads);
        filling = new Batch();
    }

    /** The row is copied, so the caller may reuse it. */
    void add(Row row) {
        filling.add(row);
        if (threads == 1 || bytesWritten < FIRST_BYTES) {
            write(filling.encode());
        } else if (filling.memory >= limits.jobBytes()) {
            running.add(CompletableFuture.supplyAsync(filling::encode, pool));
            filling = running.size() < limits.jobs() ? new Batch() : write(ParallelRunner.await(running.remove()));
        }
    }

    /** Writes all rows that have been added. */
    void flush() {
        while (!running.isEmpty()) {
            write(ParallelRunner.await(running.remove()));
        }
        if (filling.size > 0) {
            write(filling.encode());
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private Batch write(Batch batch) {
        byte[] bytes = batch.bytes.toBytes();
        bytesWritten += bytes.length;
        bytesPerRow = bytes.length / batch.size;
        batch.size = 0;
        batch.memory = 0;
        out.accept(bytes);
        return batch;
    }
}
