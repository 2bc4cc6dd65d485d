package io.woestream.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.InputException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads what {@link ByteWriter} writes, and Avro's binary encoding.
 *
 * <p>Avro's decoder is not used because it allocates whatever length the data claims. This reader checks each length
 * against the bytes that are left, so a damaged record gives an {@link InputException} and cannot exhaust the heap.
 */
public final class ByteReader {
    private final byte[] bytes;
    private int position;

    public ByteReader(byte[] bytes, int position) {
        this.bytes = bytes;
        this.position = position;
    }

    /** Starts after a format's version byte, which must be one that this release reads. */
    public static ByteReader ofFormat(byte[] bytes, String format, int version) {
        ByteReader in = new ByteReader(bytes, 0);
        FormatVersions.check(format, in.readByte(), version);
        return in;
    }

    public int remaining() {
        return bytes.length - position;
    }

    public int readByte() {
        return bytes[advance(1)] & 0xFF;
    }

    public long readVarLong() {
        // Most are a single byte: a union's branch, or a short length.
        if (position < bytes.length && bytes[position] >= 0) {
            long zigzag = bytes[position++];
            return (zigzag >>> 1) ^ -(zigzag & 1);
        }
        return readLongerVarLong();
    }

    private long readLongerVarLong() {
        long zigzag = 0;
        for (int shift = 0; shift < Long.SIZE; shift += 7) {
            int next = readByte();
            zigzag |= (long) (next & 0x7F) << shift;
            if (next < 0x80) {
                return (zigzag >>> 1) ^ -(zigzag & 1);
            }
        }
        throw new InputException("an integer is too long");
    }

    /** Reads a length, or a count of items of at least one byte each, and checks it against the bytes that are left. */
    public int readLength() {
        return requireAvailable(readVarLong());
    }

    public long readFixedLong() {
        return (long) ByteWriter.LONGS.get(bytes, advance(Long.BYTES));
    }

    public double readDouble() {
        return Double.longBitsToDouble(readFixedLong());
    }

    public float readFloat() {
        return Float.intBitsToFloat(readByte() | readByte() << 8 | readByte() << 16 | readByte() << 24);
    }

    public byte[] readRaw(int length) {
        int from = advance(length);
        return Arrays.copyOfRange(bytes, from, from + length);
    }

    public void skip(long length) {
        advance(requireAvailable(length));
    }

    public String readText() {
        int length = readLength();
        return new String(bytes, advance(length), length, UTF_8);
    }

    public @Nullable String readOptionalText() {
        long length = readVarLong();
        return length == -1 ? null : new String(bytes, advance(requireAvailable(length)), (int) length, UTF_8);
    }

    public byte @Nullable [] readOptionalBytes() {
        long length = readVarLong();
        return length == -1 ? null : readRaw(requireAvailable(length));
    }

    private int requireAvailable(long length) {
        if (length < 0 || length > remaining()) {
            throw endsEarly();
        }
        return (int) length;
    }

    private InputException endsEarly() {
        return new InputException("the data ends early, at byte " + position + " of " + bytes.length);
    }

    private int advance(int length) {
        int from = position;
        position += requireAvailable(length);
        return from;
    }
}
