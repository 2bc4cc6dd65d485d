package io.woestream.wire;

import io.woestream.binary.ByteTable;
import io.woestream.binary.ByteWriter;
import io.woestream.data.ColumnType;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.data.Times;
import io.woestream.model.ScoreBuffer;
import io.woestream.model.Scorer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Writes a scored record in Avro's binary encoding, as {@code schemas/scored.avsc} defines it.
 *
 * <p>Avro's own writer is not used, because it needs a record object and three maps for every row. Here the names and
 * each bin's label and WOE are encoded once per model, and writing a record mostly copies those bytes.
 */
public final class ScoredAvroEncoder implements ScoredEncoder {
    // The branches of a feature's union.
    private static final int NULL = 0;
    private static final int BOOLEAN = 1;
    private static final int DOUBLE = 2;
    private static final int STRING = 3;

    private final FieldWriter writer;

    public ScoredAvroEncoder(Scorer scorer) {
        writer = RecordCompiler.compile(null, fields -> ScoredShape.describe(scorer, fields));
    }

    /** Writes only the fields that the schema has. It is today's, or an earlier one with fewer fields in the same order. */
    public ScoredAvroEncoder(Scorer scorer, Schema schema) {
        writer = RecordCompiler.compile(schema, fields -> ScoredShape.describe(scorer, fields));
    }

    @Override
    public void write(Row row, ScoreBuffer result, @Nullable Challenger challenger, ByteWriter out) {
        writer.write(new ScoredRow(row, result, challenger), out);
    }

    /** Turns the fields of one Avro record into writers. Avro writes no field names, so only their order matters. */
    private static final class RecordCompiler implements ScoredShape.Visitor {
        private final List<FieldWriter> writers = new ArrayList<>();

        /** Null for all fields. */
        private final @Nullable Schema schema;

        RecordCompiler(@Nullable Schema schema) {
            this.schema = schema;
        }

        static FieldWriter compile(@Nullable Schema schema, Consumer<ScoredShape.Visitor> fields) {
            RecordCompiler compiler = new RecordCompiler(schema);
            fields.accept(compiler);
            return FieldWriter.inOrder(compiler.writers);
        }

        @Override
        public void text(String name, int maxBytes, Function<ScoredRow, String> value) {
            add(name, (scored, out) -> out.writeText(value.apply(scored)));
        }

        @Override
        public void optionalText(String name, int maxBytes, Function<ScoredRow, @Nullable String> value) {
            add(name, (scored, out) -> {
                String text = value.apply(scored);
                writePresence(text != null, out);
                if (text != null) {
                    out.writeText(text);
                }
            });
        }

        @Override
        public void constant(String name, String value) {
            byte[] encoded = encode(value);
            add(name, (scored, out) -> out.writeRaw(encoded));
        }

        @Override
        public void time(String name, ToLongFunction<ScoredRow> value) {
            add(name, (scored, out) -> {
                long time = value.applyAsLong(scored);
                writePresence(time != Times.NONE, out);
                if (time != Times.NONE) {
                    out.writeVarLong(time);
                }
            });
        }

        @Override
        public void number(String name, ToDoubleFunction<ScoredRow> value) {
            add(name, (scored, out) -> {
                double number = value.applyAsDouble(scored);
                writePresence(!Double.isNaN(number), out);
                if (!Double.isNaN(number)) {
                    out.writeDouble(number);
                }
            });
        }

        @Override
        public void columns(String name, List<Field> columns) {
            Field[] fields = columns.toArray(Field[]::new);
            byte[][] keys = columns.stream().map(field -> encode(field.name())).toArray(byte[][]::new);
            add(name, (scored, out) -> {
                out.writeVarLong(fields.length);
                for (int i = 0; i < fields.length; i++) {
                    out.writeRaw(keys[i]);
                    writeColumn(scored.row(), fields[i], out);
                }
                endBlock(fields.length, out);
            });
        }

        @Override
        public void textPerBin(String name, List<ScoredShape.PerBin<String>> predictors) {
            perBin(name, predictors, ByteWriter::writeText);
        }

        @Override
        public void numberPerBin(String name, List<ScoredShape.PerBin<Double>> predictors) {
            perBin(name, predictors, ByteWriter::writeDouble);
        }

        @Override
        public void textList(String name, List<String> possible, Function<ScoredRow, List<String>> value) {
            add(name, (scored, out) -> {
                List<String> items = value.apply(scored);
                out.writeVarLong(items.size());
                items.forEach(out::writeText);
                endBlock(items.size(), out);
            });
        }

        @Override
        public void reasons(String name, List<String> predictors, Function<ScoredRow, List<String>> value) {
            byte[][] names = predictors.stream().map(ScoredAvroEncoder::encode).toArray(byte[][]::new);
            add(name, (scored, out) -> {
                ScoreBuffer result = scored.result();
                out.writeVarLong(result.reasonCount);
                for (int i = 0; i < result.reasonCount; i++) {
                    out.writeRaw(names[result.reasons[i]]);
                }
                endBlock(result.reasonCount, out);
            });
        }

        @Override
        public void streamOnlyRecord(String name, Predicate<ScoredRow> present, Consumer<ScoredShape.Visitor> fields) {
            Schema.Field field = schema == null ? null : schema.getField(name);
            FieldWriter nested =
                    compile(field == null ? null : field.schema().getTypes().get(1), fields);
            add(name, (scored, out) -> {
                boolean isPresent = present.test(scored);
                writePresence(isPresent, out);
                if (isPresent) {
                    nested.write(scored, out);
                }
            });
        }

        private void add(String name, FieldWriter writer) {
            if (schema == null || schema.getField(name) != null) {
                writers.add(writer);
            }
        }

        private <T> void perBin(
                String name, List<ScoredShape.PerBin<T>> predictors, BiConsumer<ByteWriter, T> writeValue) {
            ByteTable entries = new ByteTable(predictors.stream()
                    .map(bins -> bins.values().stream()
                            .map(value -> encodeEntry(bins.predictor(), value, writeValue))
                            .toList())
                    .toList());
            int count = predictors.size();
            add(name, (scored, out) -> {
                out.writeVarLong(count);
                entries.write(scored.result().bins, out);
                endBlock(count, out);
            });
        }
    }

    private static void writeColumn(Row row, Field field, ByteWriter out) {
        if (row.isMissing(field)) {
            out.writeVarLong(NULL);
        } else if (field.isText()) {
            out.writeVarLong(STRING);
            out.writeOptionalText(row.texts[field.slot()]);
        } else if (field.type() == ColumnType.BOOLEAN) {
            out.writeVarLong(BOOLEAN);
            out.writeByte(row.numbers[field.slot()] != 0 ? 1 : 0);
        } else {
            out.writeVarLong(DOUBLE);
            out.writeDouble(row.numbers[field.slot()]);
        }
    }

    /** Chooses the branch of a union of null and one other type. */
    private static void writePresence(boolean present, ByteWriter out) {
        out.writeVarLong(present ? 1 : 0);
    }

    /** A list ends with a count of 0, which an empty one has already written. */
    private static void endBlock(int items, ByteWriter out) {
        if (items > 0) {
            out.writeVarLong(0);
        }
    }

    private static byte[] encode(String text) {
        ByteWriter out = new ByteWriter();
        out.writeText(text);
        return out.toBytes();
    }

    private static <T> byte[] encodeEntry(String key, T value, BiConsumer<ByteWriter, T> writeValue) {
        ByteWriter out = new ByteWriter();
        out.writeText(key);
        writeValue.accept(out, value);
        return out.toBytes();
    }
}
