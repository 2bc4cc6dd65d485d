package io.woestream.binary;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A reusable buffer that writes values in Avro's binary encoding, which woestream's own binary formats use too:
 * integers as zigzag varints, doubles as 8 little-endian bytes, and text as a varint length followed by UTF-8.
 *
 * <p>Avro's encoder is not used because this runs several times for every record: it writes straight into one array,
 * with no stream behind it and no checked exceptions.
 */
public final class ByteWriter {
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[256];
    int size;

    public ByteWriter reset() {
        size = 0;
        return this;
    }

    public void writeByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    /** A zigzag variable-length integer. */
    public void writeVarLong(long value) {
        reserve(10);
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
    }

    public void writeFixedLong(long value) {
        reserve(Long.BYTES);
        LONGS.set(bytes, size, value);
        size += Long.BYTES;
    }

    public void writeDouble(double value) {
        writeFixedLong(Double.doubleToLongBits(value));
    }

    public void writeDoubles(double[] values, int length) {
        for (int i = 0; i < length; i++) {
            writeDouble(values[i]);
        }
    }

    /** Bytes as they are, with no length. */
    public void writeRaw(byte[] value) {
        reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
    }

    public void writeText(String value) {
        writeOptionalBytes(value.getBytes(UTF_8));
    }

    public void writeOptionalText(@Nullable String value) {
        writeOptionalBytes(value == null ? null : value.getBytes(UTF_8));
    }

    /** The length, or -1 for null, and then the bytes. */
    public void writeOptionalBytes(byte @Nullable [] value) {
        writeVarLong(value == null ? -1 : value.length);
        if (value != null) {
            writeRaw(value);
        }
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    /** Makes room, and returns the buffer. */
    byte[] reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
        return bytes;
    }
}
