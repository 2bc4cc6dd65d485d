package io.woestream.wire;

import io.woestream.binary.ByteReader;
import io.woestream.data.InputException;
import io.woestream.data.InputLimits;
import io.woestream.data.Numbers;
import io.woestream.data.parse.CellConsumer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Decodes Avro records of one writer's schema into a {@link CellConsumer}. Wanted fields go straight to their columns,
 * and the rest are skipped.
 *
 * <p>Avro's own reader is not used because it builds an object for every record, and allocates whatever length the data
 * claims.
 */
public final class AvroRowDecoder {
    /** A field's property that gives its column's name, where that is no legal Avro name. */
    public static final String COLUMN_PROPERTY = "woestream.column";

    static final String CONNECT_NAME = "connect.name";

    /** Reads or skips one value. */
    private interface ValueDecoder {
        void read(ByteReader in);
    }

    private final CellConsumer cells;
    private final boolean allTypes;
    private final ValueDecoder root;
    private final Deque<String> enclosing = new ArrayDeque<>();
    private final Set<String> singleValues = new LinkedHashSet<>();
    private int compiled;

    public AvroRowDecoder(Schema schema, CellConsumer cells) {
        this(schema, cells, cells.readsDebeziumTypes());
    }

    /** {@code allTypes} says whether a type is read that only its {@code connect.name} tells. */
    AvroRowDecoder(Schema schema, CellConsumer cells, boolean allTypes) {
        this.cells = cells;
        this.allTypes = allTypes;
        if (branches(schema).stream().noneMatch(branch -> branch.getType() == Schema.Type.RECORD)) {
            throw new InputException("the Avro schema is a " + schema.getType().getName() + ", not a record");
        }
        root = compile(schema, "");
    }

    public void read(ByteReader in) {
        root.read(in);
    }

    /** The dotted names of the single values that the schema holds. */
    public static List<String> columns(Schema schema) {
        return List.copyOf(new AvroRowDecoder(schema, new ColumnNameCollector()).singleValues);
    }

    private static String columnName(Schema.Field field) {
        return Objects.requireNonNullElse(field.getProp(COLUMN_PROPERTY), field.name());
    }

    static List<Schema> branches(Schema schema) {
        return schema.isUnion() ? schema.getTypes() : List.of(schema);
    }

    private ValueDecoder compile(Schema schema, String name) {
        if (++compiled > 10 * InputLimits.COLUMNS) {
            throw new InputException("the Avro schema has more than " + InputLimits.COLUMNS + " fields");
        }
        if (!name.isEmpty() && isSingleValue(schema)) {
            singleValues.add(name);
        }
        if (schema.isUnion()) {
            ValueDecoder[] decoders = schema.getTypes().stream()
                    .map(branch -> branch.getType() == Schema.Type.NULL ? leaf(branch, name) : compile(branch, name))
                    .toArray(ValueDecoder[]::new);
            return in -> decoders[AvroSkipper.index(in, decoders.length)].read(in);
        }
        boolean wantedWhole = !name.isEmpty() && isVariableDecimal(schema) && cells.indexOf(name) >= 0;
        return schema.getType() == Schema.Type.RECORD && !wantedWhole ? record(schema, name) : leaf(schema, name);
    }

    private static boolean isVariableDecimal(Schema schema) {
        return schema.getType() == Schema.Type.RECORD
                && Objects.requireNonNullElse(schema.getProp(CONNECT_NAME), schema.getFullName())
                        .equals(ConnectType.VARIABLE_DECIMAL)
                && schema.getFields().stream()
                        .map(field -> field.schema().getType())
                        .toList()
                        .equals(List.of(Schema.Type.INT, Schema.Type.BYTES));
    }

    private static boolean isSingleValue(Schema schema) {
        return switch (schema.getType()) {
            case UNION, ARRAY, MAP -> false;
            case RECORD -> isVariableDecimal(schema);
            default -> !"duration".equals(schema.getProp("logicalType"));
        };
    }

    private ValueDecoder leaf(Schema schema, String name) {
        int column = name.isEmpty() ? -1 : cells.indexOf(name);
        if (column < 0) {
            return in -> AvroSkipper.skip(schema, in);
        }
        ValueDecoder value = Objects.requireNonNullElse(connectValue(schema, column), value(schema, column));
        return in -> {
            cells.present(column);
            value.read(in);
        };
    }

    private ValueDecoder record(Schema schema, String name) {
        // A recursive record would give endless column names, so only its outermost use is read.
        if (enclosing.contains(schema.getFullName()) || enclosing.size() >= InputLimits.NESTING) {
            return in -> AvroSkipper.skip(schema, in);
        }
        enclosing.push(schema.getFullName());
        List<Schema.Field> fields = schema.getFields();
        ValueDecoder[] decoders = new ValueDecoder[fields.size()];
        @Nullable PlainAvroField[] plain = new PlainAvroField[fields.size()];
        for (int i = 0; i < decoders.length; i++) {
            String column = (name.isEmpty() ? "" : name + ".") + columnName(fields.get(i));
            decoders[i] = compile(fields.get(i).schema(), column);
            plain[i] = PlainAvroField.of(fields.get(i).schema(), column, cells);
        }
        enclosing.pop();
        return in -> {
            if (!name.isEmpty()) {
                cells.nested(name, "a nested record");
            }
            for (int i = 0; i < decoders.length; i++) {
                PlainAvroField field = plain[i];
                if (field != null) {
                    field.read(in, cells);
                } else {
                    decoders[i].read(in);
                }
            }
        };
    }

    /** Null for a value that Avro's own types describe. */
    private @Nullable ValueDecoder connectValue(Schema schema, int column) {
        if (isVariableDecimal(schema)) {
            return in -> {
                int scale = (int) in.readVarLong();
                LogicalValues.decimal(cells, column, in.readRaw(in.readLength()), scale);
            };
        }
        String name = allTypes ? schema.getProp(CONNECT_NAME) : null;
        if (ConnectType.DECIMAL.equals(name)
                && schema.getType() == Schema.Type.BYTES
                && schema.getLogicalType() == null) {
            // Avro has no decimal with a negative scale, which Oracle's numbers may have.
            int scale = connectScale(schema);
            return in -> LogicalValues.decimal(cells, column, in.readRaw(in.readLength()), scale);
        }
        ConnectType type = ConnectType.of(name);
        if (type == null) {
            return null;
        }
        return switch (schema.getType()) {
            case INT, LONG -> in -> type.integer(cells, column, in.readVarLong());
            case STRING -> in -> type.text(cells, column, in.readText());
            case DOUBLE ->
                type.kind() == ConnectType.Kind.SECONDS ? in -> type.number(cells, column, in.readDouble()) : null;
            default -> null;
        };
    }

    private static int connectScale(Schema schema) {
        Object scale = schema.getObjectProp("connect.parameters") instanceof Map<?, ?> parameters
                ? parameters.get("scale")
                : schema.getObjectProp("scale");
        try {
            return Integer.parseInt(String.valueOf(scale));
        } catch (NumberFormatException e) {
            throw new InputException("the Avro schema has a Connect decimal without a scale", e);
        }
    }

    private ValueDecoder value(Schema schema, int column) {
        String logical =
                schema.getLogicalType() == null ? "" : schema.getLogicalType().getName();
        return switch (schema.getType()) {
            case NULL -> in -> {};
            case BOOLEAN -> in -> cells.bool(column, in.readByte() != 0);
            case DOUBLE -> in -> cells.number(column, in.readDouble());
            case FLOAT -> in -> cells.number(column, Numbers.widen(in.readFloat()));
            case STRING -> in -> cells.text(column, in.readText());
            case ENUM ->
                in -> cells.text(
                        column,
                        schema.getEnumSymbols()
                                .get(AvroSkipper.index(
                                        in, schema.getEnumSymbols().size())));
            case INT, LONG -> integer(logical, column);
            case BYTES, FIXED ->
                in -> {
                    byte[] bytes =
                            in.readRaw(schema.getType() == Schema.Type.FIXED ? schema.getFixedSize() : in.readLength());
                    if (schema.getLogicalType() instanceof LogicalTypes.Decimal decimal) {
                        LogicalValues.decimal(cells, column, bytes, decimal.getScale());
                    } else if (logical.equals("uuid") && bytes.length == 16) {
                        LogicalValues.uuid(cells, column, bytes);
                    } else if (logical.equals("big-decimal")) {
                        ByteReader parts = new ByteReader(bytes, 0);
                        LogicalValues.decimal(
                                cells, column, parts.readRaw(parts.readLength()), (int) parts.readVarLong());
                    } else if (isSingleValue(schema)) {
                        cells.binary(column, LogicalValues.spelling(bytes));
                    } else {
                        cells.unsupported(column, "a duration in months and days, which has no one length");
                    }
                };
            default ->
                in -> {
                    cells.unsupported(column, "a list or map, not a single value");
                    AvroSkipper.skip(schema, in);
                };
        };
    }

    private ValueDecoder integer(String logical, int column) {
        if (logical.equals("date")) {
            return in -> LogicalValues.date(cells, column, (int) in.readVarLong());
        }
        if (logical.contains("timestamp-")) {
            long ticksPerMilli = logical.endsWith("millis") ? 1 : logical.endsWith("micros") ? 1_000 : 1_000_000;
            boolean utc = !logical.startsWith("local");
            return in -> LogicalValues.timestamp(cells, column, in.readVarLong(), ticksPerMilli, utc);
        }
        if (logical.startsWith("time-")) {
            long ticksPerSecond = logical.endsWith("millis") ? 1_000 : 1_000_000;
            return in -> cells.timeOfDay(column, in.readVarLong(), ticksPerSecond);
        }
        return in -> cells.integer(column, in.readVarLong());
    }
}
