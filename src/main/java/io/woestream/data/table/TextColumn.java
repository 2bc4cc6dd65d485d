package io.woestream.data.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A column of text, held as a code for each row and a list of the texts. Work on a category can then be done once for its
 * code, and the garbage collector has no reference to follow for each row.
 */
final class TextColumn {
    /** Further texts get a new code each time, so that a map of unique ids cannot fill the heap. */
    private static final int MOST_SHARED = 200_000;

    private final Map<String, Integer> shared = new HashMap<>();

    /** Code 0 is for a missing value. */
    private @Nullable String[] texts = new String[16];

    private int codeCount = 1;
    private int[] codes = new int[0];

    @Nullable
    String get(int row) {
        return texts[codes[row]];
    }

    void set(int row, @Nullable String text) {
        codes[row] = text == null ? 0 : codeOf(text);
    }

    void move(int from, int to) {
        codes[to] = codes[from];
    }

    void resize(int capacity) {
        codes = Arrays.copyOf(codes, capacity);
    }

    /** By row, a figure of its text, which is worked out once for each code that the rows have. */
    IntUnaryOperator map(ToIntFunction<@Nullable String> figure) {
        int[] figures = new int[codeCount];
        boolean[] known = new boolean[codeCount];
        return row -> {
            int code = codes[row];
            if (!known[code]) {
                figures[code] = figure.applyAsInt(texts[code]);
                known[code] = true;
            }
            return figures[code];
        };
    }

    private int codeOf(String text) {
        Integer earlier = shared.get(text);
        if (earlier != null) {
            return earlier;
        }
        if (codeCount == texts.length) {
            texts = Arrays.copyOf(texts, codeCount + codeCount / 2);
        }
        if (shared.size() < MOST_SHARED) {
            shared.put(text, codeCount);
        }
        texts[codeCount] = text;
        return codeCount++;
    }
}
