package io.woestream.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A reusable buffer that writes values as Avro's binary encoding does. Our own binary formats use it too. */
public final class ByteWriter {
    static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[] bytes = new byte[256];
    private int size;

    public ByteWriter reset() {
        size = 0;
        return this;
    }

    public void oneByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    /** A zigzag variable-length integer. */
    public void count(long value) {
        reserve(10);
        long rest = (value << 1) ^ (value >> 63);
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
    }

    public void fixedLong(long value) {
        reserve(Long.BYTES);
        LONGS.set(bytes, size, value);
        size += Long.BYTES;
    }

    public void number(double value) {
        fixedLong(Double.doubleToLongBits(value));
    }

    public void doubles(double[] values, int length) {
        for (int i = 0; i < length; i++) {
            number(values[i]);
        }
    }

    /** Bytes as they are, with no length. */
    public void raw(byte[] value) {
        reserve(value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
    }

    public void text(String value) {
        optionalBytes(value.getBytes(UTF_8));
    }

    public void optionalText(@Nullable String value) {
        optionalBytes(value == null ? null : value.getBytes(UTF_8));
    }

    /** The length, or -1 for null, and then the bytes. */
    public void optionalBytes(byte @Nullable [] value) {
        count(value == null ? -1 : value.length);
        if (value != null) {
            raw(value);
        }
    }

    public byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
