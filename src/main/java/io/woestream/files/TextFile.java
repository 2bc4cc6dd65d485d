package io.woestream.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mozilla.universalchardet.UniversalDetector;

/** A text file, compressed or not, in whatever encoding it was saved. */
public record TextFile(Path path, String name, Charset charset, boolean stated, String start, boolean compressed) {
    private static final int SNIFFED_BYTES = 1 << 20;
    static final Charset WESTERN = Charset.forName("windows-1252");

    /** {@code start} is the first megabyte or so, for telling the format. */
    static TextFile open(Path path, String name, Optional<Charset> stated, Consumer<String> warnings)
            throws IOException {
        boolean compressed = FileDecompressor.isCompressed(path);
        byte[] start;
        try (InputStream in = FileDecompressor.open(path)) {
            start = in.readNBytes(SNIFFED_BYTES);
        }
        Charset charset =
                charsetFromFirstBytes(start).or(() -> stated).orElseGet(() -> guessCharset(start, name, warnings));
        String text = new String(start, charset);
        return new TextFile(
                path,
                name,
                charset,
                stated.isPresent(),
                text.startsWith("\uFEFF") ? text.substring(1) : text,
                compressed);
    }

    /** The whole of a small file, such as a spec. */
    public static String readSmall(Path path, int limit, Consumer<String> warnings) {
        try {
            if (Files.size(path) > limit) {
                throw new InputException(path + " is larger than the limit of " + (limit >> 20) + " MB");
            }
            byte[] bytes = Files.readAllBytes(path);
            String text = new String(
                    bytes,
                    charsetFromFirstBytes(bytes).orElseGet(() -> guessCharset(bytes, path.toString(), warnings)));
            if (text.indexOf('\uFFFD') >= 0) {
                warnings.accept(path + " has bytes that do not fit its encoding; save it as UTF-8");
            }
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException e) {
            throw ReadErrors.unreadable(path.toString(), e);
        }
    }

    Reader reader(ReadPosition position) throws IOException {
        return new DecodingReader(this, position, Runnable::run);
    }

    long estimatedLines() {
        try {
            long lines = start.lines().count();
            return compressed ? 0 : (long) (lines * Math.max(1, (double) Files.size(path) / SNIFFED_BYTES));
        } catch (IOException e) {
            throw ReadErrors.unreadable(name, e);
        }
    }

    /** A byte-order mark, or the zero bytes that plain letters have in UTF-16. */
    private static Optional<Charset> charsetFromFirstBytes(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return Optional.of(Charset.forName(hex.startsWith("ff") ? "UTF-32LE" : "UTF-32BE"));
        }
        if (hex.matches("fffe.*|(?!00)..00(?!00)..00")) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (hex.matches("feff.*|00(?!00)..00(?!00)..")) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return hex.startsWith("efbbbf") ? Optional.of(UTF_8) : Optional.empty();
    }

    /** Text in another encoding seldom forms UTF-8's sequences by chance, so a few bad bytes among many are damage. */
    private static boolean isMostlyUtf8(byte[] start) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer bytes = ByteBuffer.wrap(start);
        CharBuffer chars = CharBuffer.allocate(start.length);
        long bad = 0;
        while (decoder.decode(bytes, chars, start.length != SNIFFED_BYTES).isError()) {
            bytes.get();
            bad++;
        }
        return bad == 0 || chars.flip().chars().filter(c -> c >= 0x80).count() >= 3 * bad;
    }

    private static Charset guessCharset(byte[] start, String name, Consumer<String> warnings) {
        if (isMostlyUtf8(start)) {
            return UTF_8;
        }
        // The detector mistakes short Western text for other scripts, so it is trusted only if non-ASCII bytes come in
        // runs. In Western text they mostly stand alone, as accented letters.
        long nonAscii =
                IntStream.range(0, start.length).filter(i -> start[i] < 0).count();
        long adjacentNonAscii = IntStream.range(1, start.length)
                .filter(i -> start[i] < 0 && start[i - 1] < 0)
                .count();
        UniversalDetector detector = new UniversalDetector();
        detector.handleData(start);
        detector.dataEnd();
        String detected = detector.getDetectedCharset();
        Charset charset = 3 * adjacentNonAscii > nonAscii && detected != null && Charset.isSupported(detected)
                ? Charset.forName(detected)
                : WESTERN;
        warnings.accept(name + " is not UTF-8, so it is read as " + charset.name()
                + "; if that is wrong, save it as UTF-8 or give --encoding");
        return charset;
    }
}
