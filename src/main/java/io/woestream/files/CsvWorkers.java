package io.woestream.files;

import io.woestream.util.ParallelRunner;
import io.woestream.util.WorkInFlight;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps threads parsing the chunks of a CSV file that lie just ahead of its reader. */
final class CsvWorkers implements AutoCloseable {
    /** How many threads work, on how many chunks at a time, and the most that a chunk holds. */
    record Plan(int threads, int chunks, int chunkChars, int chunkRows) {
        /** Less text than this is read before threads would be of use. */
        private static final int SMALL_FILE_CHARS = 1 << 19;

        private static final int MOST_CHUNK_CHARS = 1 << 18;

        /** Empty where one thread does as well. */
        static Optional<Plan> of(TextFile file, int rowWidth) {
            int threads = Runtime.getRuntime().availableProcessors();
            if (threads == 1 || file.start().length() < SMALL_FILE_CHARS) {
                return Optional.empty();
            }
            WorkInFlight memory = WorkInFlight.of(threads);
            long lineChars = file.start().length() / file.start().lines().count();
            // A row's arrays and strings, and its text both before and after parsing.
            long rowBytes = 150 + 32L * rowWidth + 4 * lineChars;
            int rows = (int) Math.max(2, memory.jobBytes() / rowBytes);
            // Room is left for lines that are shorter than the first ones.
            int chars = (int) Math.max(256, Math.min(MOST_CHUNK_CHARS, rows * lineChars * 2 / 3));
            return Optional.of(new Plan(threads, memory.jobs(), chars, rows));
        }
    }

    private final TextReadAhead text;
    private final Plan plan;
    private final Supplier<CsvChunk> newChunk;
    private final ExecutorService pool;
    private final Deque<CompletableFuture<CsvChunk>> ahead = new ArrayDeque<>();
    private @Nullable CsvChunk current;

    CsvWorkers(TextReadAhead text, Plan plan, Supplier<CsvChunk> newChunk) {
        this.text = text;
        this.plan = plan;
        this.newChunk = newChunk;
        pool = Executors.newFixedThreadPool(plan.threads());
    }

    /** The row of the record that starts at this offset, or null if the reader must parse it. Offsets must rise. */
    CsvChunk.@Nullable Entry find(long offset, CsvTokenizer.Quoting usual) {
        CsvChunk chunk = current;
        while (chunk == null || (offset >= chunk.text().end() && !chunk.text().last())) {
            if (chunk != null) {
                text.recycle(chunk.text());
                start(chunk, usual);
            }
            while (ahead.size() < plan.chunks()) {
                start(newChunk.get(), usual);
            }
            chunk = ParallelRunner.await(ahead.remove());
            current = chunk;
        }
        return chunk.find(offset, usual);
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }

    private void start(CsvChunk chunk, CsvTokenizer.Quoting usual) {
        ahead.add(text.nextChunk().thenApplyAsync(chars -> chunk.parse(chars, usual), pool));
    }
}
