package io.woestream.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Short byte strings that are encoded once and then written for every record. A copy whose length changes from call to
 * call is slow, as the CPU mispredicts its branches. So each string is copied as the same number of whole words, and the
 * writer then drops the excess.
 */
public final class ByteTable {
    /** A longer string is copied as it is, so that it does not slow the others. */
    private static final int MOST_WORDS = 8;

    private final byte[][] strings;
    private final int[] lengths;
    private final int width;
    private final long[] words;

    public ByteTable(List<byte[]> values) {
        strings = values.toArray(byte[][]::new);
        lengths = values.stream().mapToInt(value -> value.length).toArray();
        width = Arrays.stream(lengths)
                .map(length -> (length + Long.BYTES - 1) / Long.BYTES)
                .filter(count -> count <= MOST_WORDS)
                .max()
                .orElse(0);
        words = new long[strings.length * width];
        for (int index = 0; index < strings.length; index++) {
            ByteBuffer.wrap(Arrays.copyOf(strings[index], width * Long.BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(words, index * width, width);
        }
    }

    public void write(int index, ByteWriter out) {
        int length = lengths[index];
        if (length > width * Long.BYTES) {
            out.writeRaw(strings[index]);
        } else {
            out.writeWords(words, index * width, width, length);
        }
    }
}
