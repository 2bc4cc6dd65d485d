package io.woestream.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.batch.RowEncoder;
import io.woestream.binary.ByteWriter;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.data.Times;
import io.woestream.model.ScoreBuffer;
import io.woestream.model.Scorer;
import io.woestream.wire.ScoredRow;
import io.woestream.wire.ScoredShape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scored record as a line of CSV: nested names are joined with dots, and lists with semicolons. It writes what {@link
 * CsvOutput} would, but encodes each bin's label and WOE only once, since they are most of a line.
 */
final class ScoredCsvEncoder implements ScoredShape.Visitor, RowEncoder {
    private static final byte[] EMPTY = {};

    private final List<String> header = new ArrayList<>();
    private final List<Function<ScoredRow, byte[]>> cells = new ArrayList<>();

    private ScoredCsvEncoder() {}

    static ScoredCsvEncoder of(Scorer scorer) {
        ScoredCsvEncoder encoder = new ScoredCsvEncoder();
        ScoredShape.describe(scorer, encoder);
        return encoder;
    }

    byte[] header() {
        ByteWriter line = new ByteWriter();
        for (int i = 0; i < header.size(); i++) {
            line.writeRaw(encode(header.get(i), i == 0));
            line.writeByte(i + 1 < header.size() ? ',' : '\n');
        }
        return line.toBytes();
    }

    @Override
    public void write(Row row, ScoreBuffer result, ByteWriter out) {
        ScoredRow scored = new ScoredRow(row, result, null);
        for (int i = 0; i < cells.size(); i++) {
            out.writeRaw(cells.get(i).apply(scored));
            out.writeByte(i + 1 < cells.size() ? ',' : '\n');
        }
    }

    @Override
    public void text(String name, int maxBytes, Function<ScoredRow, String> value) {
        add(name, value::apply);
    }

    @Override
    public void optionalText(String name, int maxBytes, Function<ScoredRow, @Nullable String> value) {
        add(name, value::apply);
    }

    @Override
    public void constant(String name, String value) {
        byte[] encoded = encode(value, cells.isEmpty());
        addEncoded(name, scored -> encoded);
    }

    @Override
    public void time(String name, ToLongFunction<ScoredRow> value) {
        add(name, scored -> {
            long time = value.applyAsLong(scored);
            return time == Times.NONE ? null : Times.format(time);
        });
    }

    @Override
    public void number(String name, ToDoubleFunction<ScoredRow> value) {
        add(name, value::applyAsDouble);
    }

    @Override
    public void columns(String name, List<Field> columns) {
        columns.forEach(
                field -> add(name + "." + field.name(), scored -> scored.row().boxed(field)));
    }

    @Override
    public void textPerBin(String name, List<ScoredShape.PerBin<String>> predictors) {
        perBin(name, predictors);
    }

    @Override
    public void numberPerBin(String name, List<ScoredShape.PerBin<Double>> predictors) {
        perBin(name, predictors);
    }

    @Override
    public void textList(String name, List<String> possible, Function<ScoredRow, List<String>> value) {
        add(name, scored -> String.join(";", value.apply(scored)));
    }

    @Override
    public void streamOnlyRecord(String name, Predicate<ScoredRow> present, Consumer<ScoredShape.Visitor> fields) {
        // Its columns would always be empty in a file.
    }

    private <T> void perBin(String name, List<ScoredShape.PerBin<T>> predictors) {
        IntStream.range(0, predictors.size()).forEach(p -> {
            byte[][] byBin = predictors.get(p).values().stream()
                    .map(value -> encode(value, cells.isEmpty()))
                    .toArray(byte[][]::new);
            addEncoded(name + "." + predictors.get(p).predictor(), scored -> byBin[scored.result().bins[p]]);
        });
    }

    private void add(String name, Function<ScoredRow, @Nullable Object> cell) {
        boolean first = cells.isEmpty();
        addEncoded(name, scored -> encode(cell.apply(scored), first));
    }

    private void addEncoded(String name, Function<ScoredRow, byte[]> cell) {
        header.add(name);
        cells.add(cell);
    }

    /** A line that starts with # could be taken for a comment, so such a first cell is quoted too. */
    static byte[] encode(@Nullable Object value, boolean first) {
        String text = CsvOutput.cell(value);
        if (text.isEmpty()) {
            return EMPTY;
        }
        boolean quoted = first && text.charAt(0) == '#';
        for (int at = 0; at < text.length() && !quoted; at++) {
            char c = text.charAt(at);
            quoted = c == ',' || c == '"' || c == '\n' || c == '\r';
        }
        return (quoted ? '"' + text.replace("\"", "\"\"") + '"' : text).getBytes(UTF_8);
    }
}
