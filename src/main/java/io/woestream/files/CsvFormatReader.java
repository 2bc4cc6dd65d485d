package io.woestream.files;

import io.woestream.data.parse.CellConsumer;
import io.woestream.data.parse.RowBinder;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A CSV or TSV file. Its delimiter and header row are found from its first lines. */
final class CsvFormatReader implements FormatReader {
    private static final Pattern SEP_LINE = Pattern.compile("\"?sep=(.)\"?[,;\\t]*\\R", Pattern.CASE_INSENSITIVE);
    /** R's write.table separates quoted names with spaces. */
    private static final Pattern QUOTED_NAMES = Pattern.compile("\"[^\"\\n]+\" \"");

    /** One of the first records. */
    private record Sample(long line, List<String> cells, boolean startsQuoted) {}

    private final TextFile file;
    private final char delimiter;
    private final long headerLine;
    private final HeaderRow header;
    private final long estimatedRows;

    CsvFormatReader(TextFile file, Optional<Character> stated, ReadPosition position) throws IOException {
        this.file = file;
        Matcher sep = SEP_LINE.matcher(file.start());
        boolean declared = sep.lookingAt();
        String body = declared ? "\n" + file.start().substring(sep.end()) : file.start();
        delimiter = stated.isPresent() ? stated.get() : declared ? sep.group(1).charAt(0) : likeliestDelimiter(body);
        List<Sample> first = firstRecords(body, delimiter);
        if (hasRowNames(first)) {
            position.warnOnce(
                    "row names",
                    first.get(0).line(),
                    "the header is one name short, so each row's first field is taken for a row name, as R writes them, and left out");
            header = new HeaderRow(
                    0,
                    Stream.concat(Stream.of(""), first.get(0).cells().stream()).toList());
        } else {
            header = HeaderRow.find(first.stream().map(Sample::cells).toList(), usualWidth(first));
        }
        headerLine = first.get(header.index()).line();
        estimatedRows = file.estimatedLines();
    }

    @Override
    public List<String> columns() {
        return header.names();
    }

    @Override
    public long estimatedRows() {
        return estimatedRows;
    }

    @Override
    public boolean suggestsDecimalComma() {
        return delimiter == ';';
    }

    @Override
    public boolean read(CellConsumer cells, ReadPosition position, BooleanSupplier next) throws IOException {
        Optional<CsvWorkers.Plan> plan =
                cells instanceof RowBinder binder ? CsvWorkers.Plan.of(file, binder.rowWidth()) : Optional.empty();
        return plan.isPresent()
                ? readInParallel((RowBinder) cells, position, next, plan.get())
                : readAlone(cells, position, next);
    }

    boolean readAlone(CellConsumer cells, ReadPosition position, BooleanSupplier next) throws IOException {
        position.enter(file.name(), "line");
        TableBody body = new TableBody(header, Optional.of(delimiter), cells, position, next);
        try (Reader reader = file.reader(position)) {
            CsvTokenizer record =
                    new CsvTokenizer(reader, delimiter, header.cells().size(), position);
            while (record.next()) {
                if (record.number() > headerLine && !body.accept(record)) {
                    return false;
                }
            }
        }
        body.finish();
        return true;
    }

    /**
     * Goes through the records just as {@link #readAlone} does, but takes each from the workers if they have it ready.
     * So all warnings and errors still come from this thread, in the file's order.
     */
    boolean readInParallel(RowBinder binder, ReadPosition position, BooleanSupplier next, CsvWorkers.Plan plan)
            throws IOException {
        position.enter(file.name(), "line");
        TableBody body = new TableBody(header, Optional.of(delimiter), binder, position, next);
        try (TextReadAhead text = new TextReadAhead(file, position, plan.chunkChars());
                CsvWorkers workers =
                        new CsvWorkers(text, plan, () -> new CsvChunk(binder, header, delimiter, plan.chunkRows()))) {
            CsvTokenizer record =
                    new CsvTokenizer(text, delimiter, header.cells().size(), position);
            while (true) {
                CsvChunk.Entry ready = workers.find(record.nextOffset(), record.usualQuoting());
                if (ready != null && record.number() >= headerLine && body.isSettled()) {
                    record.skip(ready);
                    binder.take(ready.row, ready.hasCode);
                    if (!body.acceptBound(ready.startsWithDigit)) {
                        return false;
                    }
                } else if (!record.next()) {
                    break;
                } else if (record.number() > headerLine && !body.accept(record)) {
                    return false;
                }
            }
        }
        body.finish();
        return true;
    }

    private static List<Sample> firstRecords(String text, char delimiter) throws IOException {
        CsvTokenizer record = new CsvTokenizer(new StringReader(text), delimiter, 0, new ReadPosition(warning -> {}));
        List<Sample> samples = new ArrayList<>();
        while (samples.size() < HeaderRow.ROWS_TO_SEARCH && record.next()) {
            if (record.size() > 1 || !record.isBlank(0)) {
                samples.add(new Sample(record.number(), record.texts(), record.isQuoted(0)));
            }
        }
        return samples;
    }

    /** Whether each row starts with a name of its own that the header has no cell for: a count, or quoted text. */
    private static boolean hasRowNames(List<Sample> records) {
        if (records.size() < 3) {
            return false;
        }
        int names = records.get(0).cells().size();
        // The last may have been cut off with the sample.
        List<Sample> rows = records.subList(1, Math.max(3, records.size() - 1));
        List<String> firsts = rows.stream().map(row -> row.cells().get(0)).toList();
        boolean counted = IntStream.of(0, 1)
                .anyMatch(from -> IntStream.range(0, firsts.size())
                        .allMatch(i -> firsts.get(i).equals(Integer.toString(from + i))));
        boolean quoted = records.stream().allMatch(Sample::startsQuoted)
                && Set.copyOf(firsts).size() == firsts.size();
        return (counted || quoted)
                && names > 1
                && HeaderRow.isAllNames(records.get(0).cells())
                && rows.stream().allMatch(row -> row.cells().size() == names + 1)
                && rows.stream().anyMatch(row -> !row.cells().get(names).isEmpty())
                && !HeaderRow.isAllNames(rows.get(0).cells());
    }

    /** The delimiter that splits the most lines into the same number of fields. */
    private static char likeliestDelimiter(String text) throws IOException {
        char best = QUOTED_NAMES.matcher(text).lookingAt() ? ' ' : ',';
        double bestScore = best == ' ' ? 1 : 0;
        for (char candidate : new char[] {',', ';', '\t', '|'}) {
            List<Sample> records = firstRecords(text, candidate);
            int width = usualWidth(records);
            double agreeing = records.stream()
                    .filter(record -> record.cells().size() == width)
                    .count();
            double score = agreeing / records.size() + 1e-6 * width;
            if (width > 1 && score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private static int usualWidth(List<Sample> records) {
        return records.stream()
                .collect(Collectors.groupingBy(record -> record.cells().size(), Collectors.counting()))
                .entrySet()
                .stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
