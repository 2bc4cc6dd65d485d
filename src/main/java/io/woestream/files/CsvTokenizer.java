package io.woestream.files;

import io.woestream.data.InputException;
import io.woestream.data.InputLimits;
import io.woestream.data.ValueTokens;
import io.woestream.data.parse.CellConsumer;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;

/**
 * Splits delimited text into records, and is itself the current record.
 *
 * <p>A record is read by RFC 4180 if that gives a sound one. Otherwise it is read with backslash escapes, as Spark
 * writes them, or as one line in which an open quote is only a character. No CSV library is used, because they hold to
 * one set of rules for a whole file, and let an open quote swallow the rows after it.
 */
final class CsvTokenizer implements TableRow {
    /** How a quote inside a quoted value is written. */
    enum Quoting {
        DOUBLED,
        BACKSLASH,
        ONE_LINE
    }

    /** How an attempt to read a record ended. */
    private enum Outcome {
        SOUND,
        /** Text follows a closing quote, as in "Big" Joe. */
        STRAY_QUOTE,
        OPEN_QUOTE,
        NEEDS_MORE_TEXT
    }

    private final Reader reader;
    private final char delimiter;
    private final int width;
    private final ReadPosition position;
    private char[] buffer;
    /** Whether another thread reads the buffer too, so that it must be copied before it is changed. */
    private boolean shared;
    /** How many characters of the text came before the buffer. */
    private long dropped;

    private int start;
    private int limit;
    private boolean ended;
    private Quoting usual = Quoting.DOUBLED;

    private int[] froms = new int[64];
    private int[] tos = new int[64];
    private boolean[] quoted = new boolean[64];
    private int fields;
    private int end;
    private long line;
    private long nextLine = 1;
    private int innerBreaks;
    private boolean escapes;
    private boolean backslashes;

    /** {@code width} is the usual number of fields, or 0 if that is not known yet. */
    CsvTokenizer(Reader reader, char delimiter, int width, ReadPosition position) {
        this(reader, new char[1 << 16], delimiter, width, position);
    }

    private CsvTokenizer(Reader reader, char[] buffer, char delimiter, int width, ReadPosition position) {
        this.reader = reader;
        this.buffer = buffer;
        this.delimiter = delimiter;
        this.width = width;
        this.position = position;
    }

    /** For {@link #splitIfSound} on a part of the text, which it leaves unchanged. */
    static CsvTokenizer ofChunk(char[] text, int length, char delimiter, int width, Quoting usual) {
        CsvTokenizer tokenizer =
                new CsvTokenizer(Reader.nullReader(), text, delimiter, width, new ReadPosition(warning -> {}));
        tokenizer.limit = length;
        tokenizer.usual = usual;
        tokenizer.shared = true;
        return tokenizer;
    }

    /** Moves to the next record. Returns false at the end. */
    boolean next() throws IOException {
        start = end;
        line = nextLine;
        position.number = line;
        if (start == limit && !fill()) {
            return false;
        }
        Quoting quoting = usual;
        Outcome outcome = attempt(quoting);
        if (outcome != Outcome.SOUND || (backslashes && !hasUsualWidth())) {
            quoting = recover();
        }
        if (swallowsRows()) {
            position.warnOnce(
                    "swallowed",
                    line,
                    "a quoted value runs to line " + (line + innerBreaks)
                            + ", over what look like rows. They are read as one; if a quote was left open, close it");
        }
        unescape(quoting);
        nextLine = line + 1 + innerBreaks;
        return true;
    }

    /** Moves to the record at this index of a chunk. False if it is not whole there, or {@link #next} would do more with it. */
    boolean splitIfSound(int from) {
        start = from;
        if (split(usual) != Outcome.SOUND || (backslashes && !hasUsualWidth()) || swallowsRows()) {
            return false;
        }
        if (escapes && shared) {
            buffer = Arrays.copyOf(buffer, limit);
            shared = false;
        }
        unescape(usual);
        return true;
    }

    /** Notes what {@link #skip} needs to know of the current record. */
    void describe(CsvChunk.Entry entry) {
        entry.length = end - start;
        entry.innerBreaks = innerBreaks;
        entry.endsInTwoChars = entry.length > 1 && buffer[end - 2] == '\r';
    }

    /** Passes a record that was split elsewhere. It reads as far as {@link #next} would, so a bad byte is met at the same row. */
    void skip(CsvChunk.Entry entry) throws IOException {
        start = end;
        line = nextLine;
        position.number = line;
        while (start + entry.length - (entry.endsInTwoChars ? 1 : 0) >= limit && !ended) {
            fill();
        }
        end = start + entry.length;
        nextLine = line + 1 + entry.innerBreaks;
    }

    /** Where the next record starts, in characters from the start of the text. */
    long nextOffset() {
        return dropped + end;
    }

    Quoting usualQuoting() {
        return usual;
    }

    boolean isQuoted(int cell) {
        return quoted[cell];
    }

    @Override
    public long number() {
        return line;
    }

    @Override
    public int size() {
        return fields;
    }

    @Override
    public boolean isBlank(int cell) {
        return firstVisible(cell) == tos[cell];
    }

    @Override
    public String text(int cell) {
        return ValueTokens.trim(new String(buffer, froms[cell], tos[cell] - froms[cell]));
    }

    @Override
    public char initial(int cell) {
        return buffer[firstVisible(cell)];
    }

    @Override
    public void emit(int cell, int column, CellConsumer cells) {
        cells.text(column, buffer, froms[cell], tos[cell]);
    }

    @Override
    public TableRow copy() {
        return new TextRow(line, texts());
    }

    private int firstVisible(int cell) {
        int at = froms[cell];
        while (at < tos[cell] && ValueTokens.isBlank(buffer[at])) {
            at++;
        }
        return at;
    }

    private boolean hasUsualWidth() {
        return width == 0 || fields == width;
    }

    /** Finds the rules by which the record is sound, and leaves it read by them. */
    private Quoting recover() throws IOException {
        Quoting other = usual == Quoting.DOUBLED ? Quoting.BACKSLASH : Quoting.DOUBLED;
        if (backslashes && attempt(other) == Outcome.SOUND && hasUsualWidth()) {
            usual = other;
            return other;
        }
        Outcome outcome = attempt(usual);
        if (outcome == Outcome.SOUND || (outcome == Outcome.STRAY_QUOTE && innerBreaks == 0 && hasUsualWidth())) {
            return usual;
        }
        attempt(Quoting.ONE_LINE);
        if (width > 0 && fields > width) {
            throw new InputException("a quote is never closed, or one inside a value is not doubled");
        }
        position.warnOnce(
                "open quote", line, "a quote is never closed; it and any like it are read as part of the value");
        return Quoting.ONE_LINE;
    }

    /** A value may rightly run over lines, but so does an open quote that a later one happens to close. */
    private boolean swallowsRows() {
        if (innerBreaks == 0 || width <= 1) {
            return false;
        }
        long delimiters = 0;
        for (int at = start; at < end; at++) {
            delimiters += buffer[at] == delimiter ? 1 : 0;
        }
        return delimiters >= (innerBreaks + 1L) * (width - 1);
    }

    private Outcome attempt(Quoting quoting) throws IOException {
        Outcome outcome = split(quoting);
        while (outcome == Outcome.NEEDS_MORE_TEXT) {
            if (limit - start >= InputLimits.RECORD_BYTES) {
                if (innerBreaks > 0) {
                    return Outcome.OPEN_QUOTE;
                }
                throw new InputException("a quote is never closed, or a record is longer than "
                        + (InputLimits.RECORD_BYTES >> 20) + " MB");
            }
            fill();
            outcome = split(quoting);
        }
        return outcome;
    }

    private boolean fill() throws IOException {
        int kept = limit - start;
        char[] target = kept > buffer.length / 2
                ? new char[Math.max(buffer.length, Math.min(2 * buffer.length, InputLimits.RECORD_BYTES))]
                : buffer;
        System.arraycopy(buffer, start, target, 0, kept);
        buffer = target;
        dropped += start;
        start = 0;
        end = 0;
        limit = kept;
        while (!ended && limit < buffer.length) {
            int count = reader.read(buffer, limit, buffer.length - limit);
            ended = count < 0;
            limit += Math.max(0, count);
        }
        return limit > kept;
    }

    private Outcome split(Quoting quoting) {
        char[] text = buffer;
        Outcome outcome = Outcome.SOUND;
        fields = 0;
        innerBreaks = 0;
        escapes = false;
        backslashes = false;
        for (int at = start; ; at++) {
            int from = at;
            int open = skipSpaces(at);
            int close = open < limit && text[open] == '"' ? closingQuote(open, quoting) : -1;
            if (close == limit && (quoting != Quoting.ONE_LINE || !ended)) {
                return ended ? Outcome.OPEN_QUOTE : Outcome.NEEDS_MORE_TEXT;
            }
            boolean inQuotes = close >= 0 && close < limit;
            int after = inQuotes ? skipSpaces(close + 1) : from;
            at = endOfField(after);
            if (!inQuotes || (at > after && quoting == Quoting.ONE_LINE)) {
                at = inQuotes ? endOfField(from) : at;
                add(from, at, false);
            } else if (at == after) {
                add(open + 1, close, true);
            } else {
                outcome = Outcome.STRAY_QUOTE;
                escapes = true;
                add(open + 1, at, true);
            }
            // A carriage return may have a line feed after it.
            if (at + 1 >= limit && !ended) {
                return Outcome.NEEDS_MORE_TEXT;
            }
            if (at == limit || text[at] != delimiter) {
                end = at == limit ? at : at + (text[at] == '\r' && at + 1 < limit && text[at + 1] == '\n' ? 2 : 1);
                return outcome;
            }
        }
    }

    private int skipSpaces(int from) {
        int at = from;
        while (at < limit && buffer[at] == ' ' && delimiter != ' ') {
            at++;
        }
        return at;
    }

    private int endOfField(int from) {
        char[] text = buffer;
        for (int at = from; at < limit; at++) {
            char c = text[at];
            if (c == delimiter || (c <= '\r' && isLineBreak(c))) {
                return at;
            }
        }
        return limit;
    }

    /** The index of the quote that closes this one; the limit if the text ends first, or -1 if the line must not. */
    private int closingQuote(int open, Quoting quoting) {
        char[] text = buffer;
        for (int at = open + 1; at < limit; at++) {
            char c = text[at];
            char next = at + 1 < limit ? text[at + 1] : ' ';
            if (c == '"') {
                if (next != '"') {
                    return at;
                }
                escapes = true;
                at++;
            } else if (c == '\\' && (next == '"' || next == '\\')) {
                backslashes = true;
                escapes |= quoting == Quoting.BACKSLASH;
                at += quoting == Quoting.BACKSLASH ? 1 : 0;
            } else if (c <= '\r' && isLineBreak(c)) {
                if (quoting == Quoting.ONE_LINE) {
                    return -1;
                }
                innerBreaks += c == '\r' && next == '\n' ? 0 : 1;
            }
        }
        return limit;
    }

    private boolean isLineBreak(char c) {
        if (c == '\0' && width > 0 && innerBreaks == 0) {
            throw new InputException("there is a NUL byte here, so the file is damaged; remove it");
        }
        return c == '\n' || c == '\r';
    }

    private void add(int from, int to, boolean inQuotes) {
        if (fields == froms.length) {
            if (fields > 2 * InputLimits.COLUMNS) {
                throw new InputException(
                        "it is not CSV, or has more than the limit of " + InputLimits.COLUMNS + " columns");
            }
            froms = Arrays.copyOf(froms, 2 * fields);
            tos = Arrays.copyOf(tos, 2 * fields);
            quoted = Arrays.copyOf(quoted, 2 * fields);
        }
        froms[fields] = from;
        tos[fields] = to;
        quoted[fields++] = inQuotes;
    }

    private void unescape(Quoting quoting) {
        for (int field = 0; escapes && field < fields; field++) {
            if (quoted[field]) {
                unescape(field, quoting);
            }
        }
    }

    /** Shortens a quoted field in place. A quote that stands alone is dropped. */
    private void unescape(int field, Quoting quoting) {
        int kept = froms[field];
        for (int at = kept; at < tos[field]; at++) {
            char c = buffer[at];
            char next = at + 1 < tos[field] ? buffer[at + 1] : ' ';
            if ((c == '"' && next == '"')
                    || (quoting == Quoting.BACKSLASH && c == '\\' && (next == '"' || next == '\\'))) {
                buffer[kept++] = next;
                at++;
            } else if (c != '"') {
                buffer[kept++] = c;
            }
        }
        tos[field] = kept;
    }

    /** A record that no longer lies in the buffer. */
    private record TextRow(long number, List<String> texts) implements TableRow {
        @Override
        public int size() {
            return texts.size();
        }

        @Override
        public boolean isBlank(int cell) {
            return texts.get(cell).isEmpty();
        }

        @Override
        public String text(int cell) {
            return texts.get(cell);
        }

        @Override
        public void emit(int cell, int column, CellConsumer cells) {
            cells.text(column, texts.get(cell).toCharArray(), 0, texts.get(cell).length());
        }

        @Override
        public TableRow copy() {
            return this;
        }
    }
}
