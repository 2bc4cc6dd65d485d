package io.woestream.files;

import io.woestream.util.ParallelRunner;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Reads, unpacks and decodes a text file on a thread of its own, in chunks. As a {@link Reader} it hands that text on,
 * and gives each warning or failure only when the text before it has been taken, just as a plain reader would.
 */
final class TextReadAhead extends Reader {
    /** Some of the text, which starts {@code offset} characters into the file. */
    record Chunk(long offset, char[] chars, int length, boolean last, Deque<Event> events) {
        long end() {
            return offset + length;
        }
    }

    /** What happened when the character at this index of a chunk was asked for. */
    private record Event(int at, Action action) {}

    /** Gives a warning, or throws a failure. */
    private interface Action {
        void run() throws IOException;
    }

    private final int chunkChars;
    private final ExecutorService thread = Executors.newSingleThreadExecutor();
    private final Deque<CompletableFuture<Chunk>> toHandOn = new ArrayDeque<>();
    private final Deque<CompletableFuture<Chunk>> toTake = new ArrayDeque<>();
    private final Deque<char[]> spare = new ArrayDeque<>();
    private final Decoder decoder;
    private Chunk current = new Chunk(0, new char[0], 0, false, new ArrayDeque<>());
    private int handedOn;

    TextReadAhead(TextFile file, ReadPosition position, int chunkChars) throws IOException {
        this.chunkChars = chunkChars;
        decoder = new Decoder(file, position);
    }

    /** Each chunk in turn, apart from how far {@link #read} has come. Past the end they are empty. */
    CompletableFuture<Chunk> nextChunk() {
        if (toTake.isEmpty()) {
            request();
        }
        return toTake.remove();
    }

    /** Takes back the memory of a chunk whose text has all been read. */
    void recycle(Chunk chunk) {
        spare.push(chunk.chars());
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (true) {
            Event event = current.events().peek();
            int count = Math.min(length, (event == null ? current.length() : event.at()) - handedOn);
            if (count > 0 || length == 0) {
                System.arraycopy(current.chars(), handedOn, target, offset, count);
                handedOn += count;
                return count;
            }
            if (event != null) {
                current.events().remove().action().run();
            } else if (current.last()) {
                return -1;
            } else {
                if (toHandOn.isEmpty()) {
                    request();
                }
                current = ParallelRunner.await(toHandOn.remove());
                handedOn = 0;
            }
        }
    }

    @Override
    public void close() throws IOException {
        decoder.ended = true;
        // A decompressor must not be closed in the middle of a read.
        ParallelRunner.await(CompletableFuture.runAsync(thread::shutdown, thread));
        decoder.source.close();
    }

    private void request() {
        char[] chars = spare.isEmpty() ? new char[chunkChars] : spare.pop();
        CompletableFuture<Chunk> chunk = CompletableFuture.supplyAsync(() -> decoder.fill(chars), thread);
        toHandOn.add(chunk);
        toTake.add(chunk);
    }

    /** The part that runs on the other thread. */
    private static final class Decoder {
        private final Reader source;
        private volatile boolean ended;
        private Deque<Event> events = new ArrayDeque<>();
        private long offset;
        private int length;

        Decoder(TextFile file, ReadPosition position) throws IOException {
            source = new DecodingReader(file, position, report -> postpone(report::run));
        }

        Chunk fill(char[] chars) {
            offset += length;
            length = 0;
            events = new ArrayDeque<>(0);
            try {
                while (!ended && length < chars.length) {
                    int count = source.read(chars, length, chars.length - length);
                    if (count < 0) {
                        ended = true;
                    } else {
                        length += count;
                    }
                }
            } catch (IOException | RuntimeException | OutOfMemoryError e) {
                ended = true;
                postpone(() -> {
                    throw e;
                });
            }
            return new Chunk(offset, chars, length, ended, events);
        }

        private void postpone(Action action) {
            events.add(new Event(length, action));
        }
    }
}
