package io.woestream.data.parse;

import org.jspecify.annotations.Nullable;

/**
 * What some recent spellings in one text column were read as. A column mostly repeats a few categories, which are then
 * neither made into a String nor tidied again.
 */
final class RecentTexts {
    private static final int SLOTS = 64;
    private static final int LONGEST = 64;

    private final @Nullable String[] spellings = new String[SLOTS];
    private final @Nullable String[] values = new String[SLOTS];

    /** The value that this spelling was read as, or null if that is not known. */
    @Nullable
    String find(char[] chars, int from, int to) {
        int slot = slotOf(chars, from, to);
        String spelling = spellings[slot];
        if (spelling == null || spelling.length() != to - from) {
            return null;
        }
        for (int at = from; at < to; at++) {
            if (spelling.charAt(at - from) != chars[at]) {
                return null;
            }
        }
        return values[slot];
    }

    void put(char[] chars, int from, int to, String spelling, @Nullable String value) {
        if (to - from <= LONGEST) {
            int slot = slotOf(chars, from, to);
            spellings[slot] = spelling;
            values[slot] = value;
        }
    }

    /** From the length and a few characters, which tells most categories apart. The text must not be empty. */
    private static int slotOf(char[] chars, int from, int to) {
        return (chars[to - 1] + 11 * (to - from) + 5 * chars[from] + 17 * chars[(from + to - 1) >>> 1]) & (SLOTS - 1);
    }
}
