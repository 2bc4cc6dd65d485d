package io.woestream.binary;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;

/**
 * Short byte strings that are encoded once and then written for every record. A copy whose length changes from call to
 * call is slow, as the CPU mispredicts its branches. So a short string is copied as a whole block, and the next string
 * overwrites the excess.
 */
public final class ByteTable {
    private static final int BLOCK_WORDS = 4;
    private static final int BLOCK_BYTES = BLOCK_WORDS * Long.BYTES;

    /** Where each list's strings begin among all strings. */
    private final int[] firstString;

    private final byte[][] strings;
    private final int[] lengths;
    private final long[] blocks;
    private final int mostBytes;

    /** A record holds one string of each list. */
    public ByteTable(List<List<byte[]>> lists) {
        strings = lists.stream().flatMap(List::stream).toArray(byte[][]::new);
        lengths = Arrays.stream(strings).mapToInt(string -> string.length).toArray();
        firstString = new int[lists.size()];
        for (int list = 1; list < firstString.length; list++) {
            firstString[list] = firstString[list - 1] + lists.get(list - 1).size();
        }
        mostBytes = BLOCK_BYTES
                + lists.stream()
                        .mapToInt(list -> list.stream()
                                .mapToInt(string -> string.length)
                                .max()
                                .orElse(0))
                        .sum();
        blocks = new long[strings.length * BLOCK_WORDS];
        for (int index = 0; index < strings.length; index++) {
            ByteBuffer.wrap(Arrays.copyOf(strings[index], BLOCK_BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asLongBuffer()
                    .get(blocks, index * BLOCK_WORDS, BLOCK_WORDS);
        }
    }

    /** Writes the chosen string of each list. */
    public void write(int[] choices, ByteWriter out) {
        byte[] target = out.reserve(mostBytes);
        int at = out.size;
        for (int list = 0; list < firstString.length; list++) {
            int index = firstString[list] + choices[list];
            int length = lengths[index];
            if (length > BLOCK_BYTES) {
                System.arraycopy(strings[index], 0, target, at, length);
            } else {
                for (int word = 0; word < BLOCK_WORDS; word++) {
                    ByteWriter.LONGS.set(target, at + word * Long.BYTES, blocks[index * BLOCK_WORDS + word]);
                }
            }
            at += length;
        }
        out.size = at;
    }
}
