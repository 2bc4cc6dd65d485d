package io.woestream.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.util.concurrent.Executor;

/**
 * Decodes a text file, and names the line of a byte that does not fit its encoding. In UTF-8 that the user did not ask
 * for, such a byte is read as windows-1252 with a warning, since a pasted Western letter is its usual cause.
 */
final class DecodingReader extends Reader {
    private final TextFile file;
    private final ReadPosition position;
    private final Executor reports;
    private final InputStream in;
    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 16).flip();
    private long bytesRead;
    private boolean ended;
    private boolean started;
    private boolean warned;

    /** Whatever touches the position is run by {@code reports}, which may keep it for the position's own thread. */
    DecodingReader(TextFile file, ReadPosition position, Executor reports) throws IOException {
        this.reports = reports;
        this.file = file;
        this.position = position;
        in = FileDecompressor.open(file.path());
        decoder = file.charset().newDecoder();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private void decodeMore() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = ended ? 0 : in.readNBytes(bytes.array(), bytes.position(), wanted);
        ended |= count < wanted;
        bytesRead += count;
        bytes.position(bytes.position() + count).flip();
        chars.clear();
        while (decoder.decode(bytes, chars, ended).isError() && chars.hasRemaining()) {
            chars.put(strayByte());
        }
        chars.flip();
        if (!started && chars.hasRemaining() && chars.get(0) == '\uFEFF') {
            chars.get();
        }
        started = true;
    }

    private char strayByte() throws IOException {
        if (file.stated() || !file.charset().equals(UTF_8)) {
            long line = currentLine();
            reports.execute(() -> position.number = line);
            throw new InputException("a byte here is not " + file.charset().name()
                    + "; correct it, or name the right encoding, as in --encoding windows-1252");
        }
        if (!warned) {
            warned = true;
            long line = currentLine();
            reports.execute(() -> position.warnOnce(
                    "encoding",
                    line,
                    "a byte is not UTF-8. It and any like it are read as windows-1252;"
                            + " correct them, or give --encoding"));
        }
        return new String(new byte[] {bytes.get()}, TextFile.WESTERN).charAt(0);
    }

    /** Counted by reading the file again, so that a sound file pays nothing for it. */
    private long currentLine() throws IOException {
        long line = 1;
        try (InputStream again = FileDecompressor.open(file.path())) {
            for (long left = bytesRead - bytes.remaining(); left > 0; left -= bytes.capacity()) {
                for (byte b : again.readNBytes((int) Math.min(left, bytes.capacity()))) {
                    line += b == '\n' ? 1 : 0;
                }
            }
        }
        return line;
    }
}
