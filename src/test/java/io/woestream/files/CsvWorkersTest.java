package io.woestream.files;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.data.ColumnType;
import io.woestream.data.Field;
import io.woestream.data.InputException;
import io.woestream.data.Row;
import io.woestream.data.Times;
import io.woestream.data.parse.DateOrder;
import io.woestream.data.parse.InputSchema;
import io.woestream.data.parse.RowBinder;
import io.woestream.data.parse.TimeFormat;
import io.woestream.testing.CliFixture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Reading on many threads, in tiny chunks, against reading on one. All files are simulated. */
class CsvWorkersTest {
    private static final InputSchema INPUTS = new InputSchema(
            List.of(
                    new Field("name", ColumnType.TEXT, 0),
                    new Field("amount", ColumnType.NUMBER, 1),
                    new Field("note", ColumnType.TEXT, 2),
                    new Field("when", ColumnType.TIME, 3)),
            Set.of("?"),
            3,
            TimeFormat.DEFAULT,
            DateOrder.UNKNOWN);

    private static final List<String> NAMES =
            List.of("7", "-3", "ann", "Total", "Average", "name", "#4", "", " z\u00e9 ", "\"q\"", "\uD83D\uDE00");
    private static final List<String> AMOUNTS = List.of("1", "-2.5", "", "NA", "?", "1e3", "\"4\"");
    private static final List<String> NOTES =
            List.of("", "x", "5", "\"a,b\"", "\"two\nlines\"", "\"two\r\nlines\r\n\"", "\"\n\"", "6\" nail");
    private static final List<String> ODD_LINES = List.of(
            "",
            ",,,",
            "name,amount,note,when,",
            "Total,9,,",
            "Average,9,1,1",
            "Subtotal,3,,",
            "---,---,---,---",
            "# a comment",
            "Printed by: ann,,,",
            "a,007,code,",
            "a,1,b,,beside",
            ",,,,beside",
            "a,1,\"open,",
            "a,1,\"Big\" Joe,",
            "a,1,\"looks like rows,,\nb,2,c,,\nd,3,e,\",",
            "a,1,\"not a row\nb,007,c,\nb,oops,c,\n\",",
            "a,1,\"x\\\",y\",",
            "a,1,\"x\"\",y\\\",");
    private static final List<String> BAD_LINES = List.of("a,oops,b,", "1,2", "a,1,b,,c,d", "a,1,\0,", "End of report");

    @RegisterExtension
    final CliFixture lab = new CliFixture();

    @Test
    void givesTheSameRowsWarningsAndErrorsAtTheSameLines() throws IOException {
        Random random = new Random(21);
        List<String> all = new ArrayList<>();
        for (int trial = 0; trial < 300; trial++) {
            // The long files pass the buffers of the decoder and the tokenizer.
            boolean isLong = trial % 30 == 0;
            Path file = lab.write(".csv", encode(text(random, isLong ? 8000 : 60), random));
            CsvWorkers.Plan plan = new CsvWorkers.Plan(
                    1 + random.nextInt(16),
                    1 + random.nextInt(8),
                    (isLong ? 300 : 1) + random.nextInt(200),
                    1 + random.nextInt(12));
            Optional<Charset> stated = random.nextInt(4) == 0 ? Optional.of(UTF_8) : Optional.empty();
            int stopAfter = random.nextInt(8) == 0 ? random.nextInt(60) : Integer.MAX_VALUE;
            List<String> alone = story(file, stated, Optional.empty(), stopAfter);
            assertThat(story(file, stated, Optional.of(plan), stopAfter))
                    .as("trial %d, %s", trial, plan)
                    .isEqualTo(alone);
            all.addAll(alone);
        }
        assertThat(List.of(
                        "is not a number",
                        "NUL byte",
                        "cut short",
                        "total or footer",
                        "never closed",
                        "look like rows",
                        "not UTF-8",
                        "repeats the header",
                        "no name",
                        "no values",
                        "ended",
                        "stopped"))
                .allMatch(kind -> all.stream().anyMatch(line -> line.contains(kind)), "met in some trial");
    }

    @Test
    void damageBeyondTheFirstMegabyteIsMetAtTheSameRow() throws IOException {
        byte[] text =
                ("name,amount,note,when\r\n" + ("ann,1," + "x".repeat(200) + ",\r\n").repeat(6000)).getBytes(UTF_8);
        byte[] packed = gzip(text);
        text[1_200_000] = (byte) 0xDC;
        Map<String, Path> files = Map.of(
                "the file is cut short", lab.write(".gz", Arrays.copyOf(packed, packed.length - 200)),
                "line 5743: a byte here is not UTF-8", lab.write(".csv", text));
        files.forEach((error, file) -> {
            List<String> alone = story(file, Optional.of(UTF_8), Optional.empty(), Integer.MAX_VALUE);
            assertThat(alone).hasSizeGreaterThan(5000).last().asString().contains(error);
            assertThat(story(
                            file,
                            Optional.of(UTF_8),
                            Optional.of(new CsvWorkers.Plan(4, 10, 30_000, 200)),
                            Integer.MAX_VALUE))
                    .isEqualTo(alone);
        });
    }

    @Test
    void workersBindTheRowsOfASoundFileEvenWhereChunksStartInsideQuotes() throws IOException {
        String line = "ann,2.5,\"say \"\"two\"\"\r\nlines\",2024-01-02\r\n";
        TextFile file = TextFile.open(lab.write(".csv", line.repeat(1000)), "f", Optional.empty(), warning -> {});
        HeaderRow header = new HeaderRow(0, List.of("name", "amount", "note", "when"));
        CsvWorkers.Plan plan = new CsvWorkers.Plan(4, 4, 1000, 100);
        int ready = 0;
        try (TextReadAhead text = new TextReadAhead(file, new ReadPosition(warning -> {}), plan.chunkChars());
                CsvWorkers workers =
                        new CsvWorkers(text, plan, () -> new CsvChunk(new RowBinder(INPUTS), header, ',', 100))) {
            for (int row = 0; row < 1000; row++) {
                CsvChunk.Entry entry = workers.find((long) row * line.length(), CsvTokenizer.Quoting.DOUBLED);
                if (entry != null) {
                    assertThat(entry.row.texts[2]).isEqualTo("say \"two\"\r\nlines");
                    ready++;
                }
            }
        }
        // Each of the 41 chunks leaves at most two records at its ends to the reader.
        assertThat(ready).isBetween(1000 - 2 * 41, 1000);
    }

    /** Everything that the reader gives, in order. */
    private static List<String> story(
            Path path, Optional<Charset> stated, Optional<CsvWorkers.Plan> plan, int stopAfter) {
        List<String> story = new ArrayList<>();
        ReadPosition position = new ReadPosition(story::add);
        RowBinder binder = new RowBinder(INPUTS);
        Row row = new Row(4);
        binder.begin(row);
        BooleanSupplier next = () -> {
            binder.end(Times.NONE);
            story.add("row " + position.number + Arrays.toString(row.numbers) + Arrays.toString(row.texts) + row.time
                    + " " + row.flags + binder.sawCode());
            binder.begin(row);
            return story.size() < stopAfter;
        };
        try {
            boolean ended = ReadErrors.guard(position::place, () -> {
                CsvFormatReader reader =
                        new CsvFormatReader(TextFile.open(path, "f", stated, story::add), Optional.of(','), position);
                return plan.isPresent()
                        ? reader.readInParallel(binder, position, next, plan.get())
                        : reader.readAlone(binder, position, next);
            });
            story.add(ended ? "ended" : "stopped");
        } catch (InputException e) {
            story.add(e.getMessage());
        }
        return story;
    }

    private static String text(Random random, int rows) {
        String lineEnd = pick(random, List.of("\n", "\r\n", "\r"));
        String quoteInside = pick(random, List.of("\"a \"\"b\"\", c\"", "\"a \\\"b\\\", c\""));
        StringBuilder text = new StringBuilder(pick(random, List.of("", "\uFEFF", "A title" + lineEnd + lineEnd)));
        text.append("name,amount,note,when,").append(lineEnd);
        for (int row = 0; row < rows; row++) {
            String usual = String.join(
                    ",",
                    pick(random, NAMES),
                    pick(random, AMOUNTS),
                    random.nextInt(6) == 0 ? quoteInside : pick(random, NOTES),
                    pick(random, List.of("2024-01-02", "1700000000", "never", "")),
                    "");
            boolean odd = random.nextInt(row > rows - 3 ? 2 : rows / 4) == 0;
            text.append(
                    random.nextInt(4 * rows) == 0 ? pick(random, BAD_LINES) : odd ? pick(random, ODD_LINES) : usual);
            text.append(row == rows - 1 && random.nextBoolean() ? "" : lineEnd);
        }
        return text.toString();
    }

    private static byte[] encode(String text, Random random) throws IOException {
        byte[] bytes = text.getBytes(pick(random, List.of(UTF_8, UTF_8, UTF_16LE, TextFile.WESTERN)));
        if (random.nextInt(3) == 0) {
            bytes[bytes.length - 1 - random.nextInt(bytes.length / 2)] = (byte) 0xDC;
        }
        return random.nextInt(4) == 0 ? gzip(bytes) : bytes;
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
