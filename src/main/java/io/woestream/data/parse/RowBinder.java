package io.woestream.data.parse;

import static java.util.Objects.requireNonNull;

import io.woestream.data.BadValueException;
import io.woestream.data.ColumnType;
import io.woestream.data.Field;
import io.woestream.data.InputException;
import io.woestream.data.InputLimits;
import io.woestream.data.Messages;
import io.woestream.data.Numbers;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import io.woestream.data.Times;
import io.woestream.data.ValueTokens;
import java.math.BigDecimal;
import java.text.Normalizer;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns raw cells into a typed row. Files, JSON and Avro all pass through here, so they cannot disagree. For each
 * record, call {@link #begin}, let a reader supply the cells, and call {@link #end}. It is for one thread.
 */
public final class RowBinder implements CellConsumer {
    private final InputSchema inputs;
    private final ColumnType[] types;
    private final String[] names;
    private final NumberStyle style;
    private final DateOrder dateOrder;
    private final @Nullable TimeFormat[] timeFormats;
    private final boolean[] normalized;
    private final double[] missingNumbers;
    private final Map<String, Integer> slots = new HashMap<>();

    private final @Nullable RecentTexts[] recentTexts;
    private final boolean[] present;
    private Row row = new Row(0);
    private boolean sawCode;

    public RowBinder(InputSchema inputs) {
        this(inputs, NumberStyle.PLAIN, inputs.dateOrder());
    }

    public RowBinder(InputSchema inputs, NumberStyle style, DateOrder dateOrder) {
        this.inputs = inputs;
        this.style = style;
        this.dateOrder = dateOrder;
        types = new ColumnType
                [inputs.fields().stream().mapToInt(Field::slot).max().orElse(-1) + 1];
        names = new String[types.length];
        present = new boolean[types.length];
        recentTexts = new RecentTexts[types.length];
        timeFormats = new TimeFormat[types.length];
        normalized = new boolean[types.length];
        missingNumbers = inputs.missing().stream()
                .mapToDouble(Numbers::parse)
                .filter(Double::isFinite)
                .toArray();
        for (Field field : inputs.fields()) {
            types[field.slot()] = field.type();
            names[field.slot()] = field.name();
            slots.put(field.name(), field.slot());
            slots.putIfAbsent(Normalizer.normalize(field.name(), Normalizer.Form.NFD), field.slot());
            slots.putIfAbsent(ValueTokens.composeAccents(field.name()), field.slot());
            normalized[field.slot()] = inputs.normalizes(field.name());
            if (field.type() == ColumnType.TIME) {
                readTimesAs(
                        field,
                        field.slot() == inputs.timeSlot() ? inputs.timeFormat().format() : TimeFormat.AUTO);
            }
        }
    }

    /** A binder that reads as this one does, for another thread. */
    public RowBinder copy() {
        RowBinder copy = new RowBinder(inputs, style, dateOrder);
        copy.slots.putAll(slots);
        System.arraycopy(timeFormats, 0, copy.timeFormats, 0, timeFormats.length);
        return copy;
    }

    /** The least width of a row that this can fill. */
    public int rowWidth() {
        return types.length;
    }

    /** Reads a column under the name that a file spells it with. */
    public void alias(String spelling, Field field) {
        slots.put(spelling, field.slot());
    }

    /** Reads a time column in the format that a file has it in. */
    public void readTimesAs(Field field, String format) {
        timeFormats[field.slot()] = new TimeFormat(format, inputs.timeFormat().zone())
                .forColumn(field.slot() == inputs.timeSlot(), inputs.modelFormat());
    }

    /** The format in which a time column is read. */
    public String timeFormatOf(Field field) {
        return formatOf(field.slot()).format();
    }

    /** What the text means in a column of numbers or times, or NaN. It touches no row. */
    public double valueOf(Field field, String text) {
        if (field.type() != ColumnType.TIME) {
            return parseNumber(text);
        }
        long time = parseTime(field.slot(), text);
        return time == Times.NONE ? Double.NaN : (double) time;
    }

    public DateOrder dateOrder() {
        return dateOrder;
    }

    /** Clears the row and directs the next record's cells into it. */
    public void begin(Row target) {
        target.clear();
        row = target;
    }

    /** Takes the record's cells from a row that a {@link #copy} has filled, and whether that {@link #sawCode} in them. */
    public void take(Row filled, boolean hasCode) {
        row.copyFrom(filled);
        sawCode |= hasCode;
    }

    /** Flags an unusable event time. If the model has no time column, the row gets {@code fallbackTime}. */
    public void end(long fallbackTime) {
        if (inputs.timeSlot() < 0) {
            row.time = fallbackTime;
        } else if (!Times.isPlausible(row.time)) {
            row.raise(RowFlag.BAD_TIME);
            row.numbers[inputs.timeSlot()] = Double.NaN;
        }
    }

    /** Whether a number column has held something like 007, which suggests that it is a column of codes. */
    public boolean sawCode() {
        return sawCode;
    }

    public void forgetCode() {
        sawCode = false;
    }

    /** The columns that were in no record, not even as null, since the last call. */
    public List<Field> takeAbsent() {
        List<Field> absent =
                inputs.fields().stream().filter(field -> !present[field.slot()]).toList();
        Arrays.fill(present, false);
        return absent;
    }

    @Override
    public int indexOf(String name) {
        return slots.getOrDefault(name, -1);
    }

    @Override
    public void nested(String name, String kind) {
        if (indexOf(name) >= 0) {
            unsupported(indexOf(name), kind + ", not a single value");
        }
    }

    @Override
    public void present(int column) {
        present[column] = true;
    }

    @Override
    public void text(int column, char[] chars, int from, int to) {
        if (types[column] == ColumnType.NUMBER && style != NumberStyle.COMMA) {
            double value = Numbers.parse(chars, from, to);
            if (!Double.isNaN(value)) {
                sawCode |= ColumnProfile.looksLikeCode(chars, from, to);
                number(column, value);
                return;
            }
        }
        if (to > from && types[column] == ColumnType.TEXT && row.texts[column] == null) {
            category(column, chars, from, to);
        } else if (to > from) {
            text(column, new String(chars, from, to - from));
        }
    }

    @Override
    public void text(int column, String raw) {
        String value = ValueTokens.trim(raw);
        String canonical = Numbers.canonical(value);
        if (value.isEmpty() || isListedAsMissing(canonical)) {
            return;
        }
        if (value.length() > InputLimits.TEXT_CHARS) {
            throw badValue(column, value, "is longer than the limit of " + InputLimits.TEXT_CHARS + " characters");
        }
        switch (types[column]) {
            case TEXT -> storeText(column, canonical);
            case NUMBER -> storeParsed(column, value, parseNumber(value), "is not a number");
            case BOOLEAN ->
                storeParsed(column, value, ValueTokens.parseBoolean(canonical), "is neither true nor false");
            case TIME -> time(column, value, parseTime(column, value));
        }
    }

    @Override
    public void number(int column, double value) {
        if (types[column] == ColumnType.NUMBER) {
            store(column, value);
        } else if (value == Math.rint(value) && Math.abs(value) <= Numbers.EXACT_INTEGERS) {
            integer(column, (long) value);
        } else if (!Double.isNaN(value)) {
            text(column, Numbers.format(value));
        }
    }

    @Override
    public void integer(int column, long value) {
        switch (types[column]) {
            case NUMBER -> store(column, (double) value);
            case TIME -> {
                if (!isDeclaredMissing((double) value)) {
                    long time = formatOf(column).fromNumber(value);
                    time(column, time == Times.NONE ? Long.toString(value) : "", time);
                }
            }
            default -> text(column, Long.toString(value));
        }
    }

    @Override
    public void integerOfLostType(int column, long value) {
        if (types[column] == ColumnType.TIME
                && !isDeclaredMissing((double) value)
                && !formatOf(column).isSureOf(value)) {
            unsupported(
                    column,
                    "a number whose unit or zone only a schema can tell. Give the connector value.converter.schemas.enable=true");
        }
        integer(column, value);
    }

    @Override
    public boolean readsDebeziumTypes() {
        return inputs.modelFormat() >= 2;
    }

    @Override
    public void decimal(int column, BigDecimal value) {
        if (types[column] == ColumnType.NUMBER || Math.abs((long) value.scale()) > 100) {
            number(column, value.doubleValue());
        } else {
            text(column, value.stripTrailingZeros().toPlainString());
        }
    }

    @Override
    public void bool(int column, boolean value) {
        if (types[column] == ColumnType.TEXT || types[column] == ColumnType.TIME) {
            text(column, Boolean.toString(value));
        } else {
            row.numbers[column] = value ? 1 : 0;
        }
    }

    @Override
    public void instant(int column, long epochMillis) {
        switch (types[column]) {
            case TIME -> time(column, "", epochMillis);
            case NUMBER -> store(column, (double) epochMillis);
            default -> text(column, Times.format(epochMillis));
        }
    }

    @Override
    public void clock(int column, double seconds, LocalDateTime onDayZero) {
        if (types[column] == ColumnType.TIME || (types[column] == ColumnType.TEXT && inputs.modelFormat() < 2)) {
            local(column, onDayZero);
        } else {
            number(column, seconds);
        }
    }

    @Override
    public void local(int column, LocalDateTime value) {
        if (types[column] == ColumnType.TEXT) {
            boolean dateOnly = value.toLocalTime().equals(LocalTime.MIDNIGHT);
            text(column, dateOnly ? value.toLocalDate().toString() : value.toString());
        } else {
            instant(column, inputs.timeFormat().fromLocal(value));
        }
    }

    @Override
    public void timeOfDay(int column, long ticks, long ticksPerSecond) {
        if (inputs.modelFormat() < 2) {
            integer(column, ticks);
        } else {
            CellConsumer.super.timeOfDay(column, ticks, ticksPerSecond);
        }
    }

    @Override
    public void binary(int column, String spelling) {
        if (types[column] != ColumnType.TEXT) {
            unsupported(column, "bytes, which can only be read as text");
        }
        text(column, spelling);
    }

    @Override
    public void unsupported(int column, String what) {
        throw new InputException("column " + Messages.shorten(names[column]) + " holds " + what);
    }

    private void category(int column, char[] chars, int from, int to) {
        RecentTexts recent = recentTexts[column];
        if (recent == null) {
            recent = new RecentTexts();
            recentTexts[column] = recent;
        }
        row.texts[column] = recent.find(chars, from, to);
        if (row.texts[column] == null) {
            String spelling = new String(chars, from, to - from);
            text(column, spelling);
            recent.put(chars, from, to, spelling, row.texts[column]);
        }
    }

    private void storeText(int column, String value) {
        String category = normalized[column] ? ValueTokens.normalize(value) : value;
        if (!isListedAsMissing(category)) {
            row.texts[column] = category;
        }
    }

    private boolean isListedAsMissing(String text) {
        return !inputs.missing().isEmpty() && inputs.missing().contains(text);
    }

    /** A boolean is 1 or 0 in a column of numbers, whether it comes as text or not. */
    private double parseNumber(String text) {
        double number = style.parse(text);
        if (!Double.isNaN(number)) {
            return number;
        }
        return ValueTokens.isTrueOrFalse(text) ? ValueTokens.parseBoolean(text) : DateSpellings.clockSeconds(text);
    }

    private long parseTime(int column, String text) {
        long time = formatOf(column).parse(text, dateOrder);
        boolean decimalComma = time == Times.NONE && style == NumberStyle.COMMA && text.indexOf(',') > 0;
        return decimalComma ? formatOf(column).parse(text.replace(',', '.'), dateOrder) : time;
    }

    private void storeParsed(int column, String text, double value, String problem) {
        if (!Double.isNaN(value)) {
            store(column, value);
        } else if (types[column] == ColumnType.NUMBER
                && style == NumberStyle.PLAIN
                && !Double.isNaN(NumberStyle.POINT.parse(text))) {
            throw badValue(
                    column, text, "is ambiguous: its mark could be for decimals or thousands. Send a plain number");
        } else if (!ValueTokens.isMissing(text)) {
            throw badValue(
                    column,
                    text,
                    problem + ". Correct it, list it under `missing`, or set the column to text under `types`");
        }
    }

    private void store(int column, double value) {
        if (!isDeclaredMissing(value)) {
            // Infinities become the largest numbers, which fall in the outer bins and still fit in JSON.
            row.numbers[column] = Double.isInfinite(value)
                    ? Math.copySign(Double.MAX_VALUE, value)
                    : Numbers.withoutNegativeZero(value);
        }
    }

    private boolean isDeclaredMissing(double value) {
        for (double missing : missingNumbers) {
            if (value == missing) {
                return true;
            }
        }
        return false;
    }

    private void time(int column, String text, long time) {
        if (time != Times.NONE) {
            row.numbers[column] = (double) time;
        }
        if (column == inputs.timeSlot()) {
            // A bad event time flags the row; it does not stop it from being scored.
            row.time = time;
        } else if (time == Times.NONE && !text.isEmpty() && !ValueTokens.isMissing(text)) {
            throw badValue(column, text, "is not a date or time that can be read unambiguously");
        }
    }

    private TimeFormat formatOf(int column) {
        return requireNonNull(timeFormats[column]);
    }

    private BadValueException badValue(int column, String value, String problem) {
        return new BadValueException(names[column], value, problem);
    }
}
