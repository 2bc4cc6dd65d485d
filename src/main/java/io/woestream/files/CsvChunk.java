package io.woestream.files;

import static java.util.Objects.requireNonNull;

import io.woestream.data.Row;
import io.woestream.data.parse.RowBinder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The plain rows of one chunk of a CSV file, bound on a worker thread. The worker cannot know whether a line break is
 * inside quotes, so it guesses that each starts a record. A wrong guess does no harm: a row is used only if the reader
 * finds that a record does start at its offset. Whatever needs a warning, an error or the rows before it is left out.
 */
final class CsvChunk {
    /** A bound row, and the text that it came from. Both are reused from chunk to chunk. */
    static final class Entry {
        final Row row;
        long offset;
        int length;
        int innerBreaks;
        boolean endsInTwoChars;
        boolean startsWithDigit;
        boolean hasCode;

        Entry(Row row) {
            this.row = row;
        }
    }

    private final RowBinder binder;
    private final TableBody body;
    private final char delimiter;
    private final int width;
    private final int rowWidth;
    private final Entry[] entries;
    private TextReadAhead.@Nullable Chunk text;
    private CsvTokenizer.Quoting quoting = CsvTokenizer.Quoting.DOUBLED;
    private int size;
    private int passed;

    CsvChunk(RowBinder like, HeaderRow header, char delimiter, int mostRows) {
        this.delimiter = delimiter;
        binder = like.copy();
        body = new TableBody(header, Optional.of(delimiter), binder, new ReadPosition(warning -> {}), () -> true);
        width = header.cells().size();
        rowWidth = like.rowWidth();
        entries = new Entry[mostRows];
    }

    CsvChunk parse(TextReadAhead.Chunk chunk, CsvTokenizer.Quoting usual) {
        text = chunk;
        quoting = usual;
        passed = 0;
        CsvTokenizer record = CsvTokenizer.ofChunk(chunk.chars(), chunk.length(), delimiter, width, usual);
        int count = 0;
        int at = nextLine(chunk, 0);
        while (at < chunk.length() && count < entries.length) {
            if (entries[count] == null) {
                entries[count] = new Entry(new Row(rowWidth));
            }
            if (bind(record, at, entries[count])) {
                entries[count].offset = chunk.offset() + at;
                at += entries[count++].length;
            } else {
                at = nextLine(chunk, at);
            }
        }
        // Rows left from an earlier chunk would keep its texts in memory.
        for (int i = count; i < size; i++) {
            entries[i].row.clear();
        }
        size = count;
        return this;
    }

    TextReadAhead.Chunk text() {
        return requireNonNull(text);
    }

    /** The row of the record that starts here, if it was read by these rules. Offsets must be asked for in order. */
    @Nullable
    Entry find(long offset, CsvTokenizer.Quoting usual) {
        while (passed < size && entries[passed].offset < offset) {
            passed++;
        }
        return passed < size && entries[passed].offset == offset && usual == quoting ? entries[passed] : null;
    }

    private boolean bind(CsvTokenizer record, int at, Entry entry) {
        try {
            binder.begin(entry.row);
            binder.forgetCode();
            if (!record.splitIfSound(at) || !body.bindIfPlain(record)) {
                return false;
            }
        } catch (RuntimeException e) {
            // If this is a record at all, the reader meets the same fault, and knows its line.
            return false;
        }
        record.describe(entry);
        entry.startsWithDigit = body.startsWithDigit();
        entry.hasCode = binder.sawCode();
        return true;
    }

    private static int nextLine(TextReadAhead.Chunk chunk, int from) {
        char[] chars = chunk.chars();
        int at = from;
        while (at < chunk.length() && chars[at] != '\n' && chars[at] != '\r') {
            at++;
        }
        return at + (at + 1 < chunk.length() && chars[at] == '\r' && chars[at + 1] == '\n' ? 2 : 1);
    }
}
