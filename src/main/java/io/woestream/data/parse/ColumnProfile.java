package io.woestream.data.parse;

import io.woestream.data.ColumnType;
import io.woestream.data.Messages;
import io.woestream.data.Numbers;
import io.woestream.data.Times;
import io.woestream.data.ValueTokens;
import java.time.ZoneOffset;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Counts the kinds of value seen in a column. Its type, and the file's way of writing numbers and dates, are decided
 * from them.
 */
public final class ColumnProfile {
    private static final int STRAY_KINDS = 3;
    private static final int MOST_KNOWN_WORDS = 64;
    private static final Pattern SHORT_DATE = Pattern.compile("(\\d\\d)[-/.]\\d\\d[-/.](\\d\\d)\\b");
    private static final Pattern ROUNDED_ID = Pattern.compile("\\d(?:[.,]\\d+)?[eE]\\+\\d\\d");

    /** A value, and the file and line where it was first seen. */
    public record Sighting(String value, String place) {
        @Override
        public String toString() {
            return Messages.quote(value) + " (" + place + ")";
        }
    }

    /** The kinds of value of which the first example is kept, to decide a type or locale and to quote in errors. */
    public enum Clue {
        /** Such as 1.5 or 1,234.5. */
        DECIMAL_POINT,
        /** Such as 1,5 or 1.234,5. */
        DECIMAL_COMMA,
        /** Such as 1,234, or 1.234 with a currency. */
        MARK_EITHER_WAY,
        /** Such as 1.234. */
        POINT_EITHER_WAY,
        DAY_FIRST,
        MONTH_FIRST,
        DATE_EITHER_WAY,
        /** Such as 007, or an integer too long for a double. */
        CODE,
        FRACTION,
        /** A spreadsheet cell that is shown as a time of day. */
        CLOCK,
        /** A number with a currency or percent sign. */
        UNIT,
        /** A number with a different one. */
        OTHER_UNIT,
        /** A number other than 0 with none. */
        NO_UNIT,
        /** Such as 1.23457E+15, which is what a spreadsheet makes of a long id. */
        ROUNDED_ID,
        /** The first number other than 0. */
        NUMBER,
        /** Such as 25-03-01. */
        SHORT_DATE,
        /** An accent written as a letter and a separate mark. */
        DECOMPOSED_ACCENT,
        WORD
    }

    private final String name;
    private final Set<String> missing;
    private final Supplier<String> place;
    private final Map<Clue, Sighting> clues = new EnumMap<>(Clue.class);
    private final Set<String> someWords = new HashSet<>();

    /** Spellings that were counted as words. Categories repeat, and trying each as a number and a date is slow. */
    private final Set<String> knownWords = new HashSet<>();

    private long numbers;
    private long booleans;
    private long times;
    private long words;
    private long smallNumbers;
    private long tinyNumbers;
    private long compactDates;
    private String unit = "";
    private final Set<NumericTimeLayout> layouts = EnumSet.allOf(NumericTimeLayout.class);
    private final BitSet firstOfShortDates = new BitSet();
    private final BitSet lastOfShortDates = new BitSet();

    public ColumnProfile(String name, Set<String> missing, Supplier<String> place) {
        this.name = name;
        this.missing = missing;
        this.place = place;
    }

    static boolean looksLikeCode(char[] chars, int from, int to) {
        if (to - from > 1 && chars[from] == '0' && chars[from + 1] >= '0' && chars[from + 1] <= '9') {
            return true;
        }
        if (to - from < 16) {
            return false;
        }
        for (int at = from; at < to; at++) {
            if (chars[at] < '0' || chars[at] > '9') {
                return false;
            }
        }
        return Numbers.parse(chars, from, to) >= Numbers.EXACT_INTEGERS;
    }

    public String name() {
        return name;
    }

    public Optional<Sighting> first(Clue clue) {
        return Optional.ofNullable(clues.get(clue));
    }

    public boolean has(Clue clue) {
        return clues.containsKey(clue);
    }

    public long values() {
        return numbers + booleans + times + words;
    }

    public boolean isMostlyNumbers() {
        return 2 * numbers > values();
    }

    public boolean isMostlyTimes() {
        return 2 * times > values();
    }

    /**
     * Whether the column is numbers but for a few words, which are more likely mistakes than categories. A few means up
     * to three distinct words, in one row or in about 5% of the rows.
     */
    public boolean hasStrayWords() {
        long others = values() - numbers;
        return others > 0
                && isMostlyNumbers()
                && someWords.size() <= STRAY_KINDS
                && (others == 1 || 20 * others <= numbers);
    }

    /** Whether over a tenth of the values are too small to be recent epoch seconds, and are not dates like 20250301. */
    public boolean hasManySmallNumbers() {
        return 10 * smallNumbers > values() && smallNumbers > compactDates;
    }

    /** Whether most values are numbers too small to be epoch times at all, other than 0 and dates like 20250301. */
    public boolean isMostlySmallNumbers() {
        return 2 * tinyNumbers > values();
    }

    /** The layouts in which every number other than 0 is a date. Empty unless the column is mostly numbers. */
    public Set<NumericTimeLayout> timeLayouts() {
        return isMostlyNumbers() && has(Clue.NUMBER) ? Collections.unmodifiableSet(layouts) : Set.of();
    }

    /** Whether dates such as 25-03-01 vary in their last part as days do, and in their first as years do. */
    public boolean mayHaveYearFirst() {
        return firstOfShortDates.nextSetBit(0) > 12
                && firstOfShortDates.cardinality() <= 3
                && lastOfShortDates.cardinality() > 2 * firstOfShortDates.cardinality()
                && lastOfShortDates.length() <= 32
                // A few of 31/12/22, 31/12/23 and so on are the ends of years.
                && (lastOfShortDates.cardinality() > 6
                        || first(Clue.SHORT_DATE).orElseThrow().value().contains("-"));
    }

    public ColumnType type() {
        if (numbers == values()) {
            return has(Clue.CODE) ? ColumnType.TEXT : ColumnType.NUMBER;
        }
        if (booleans == values()) {
            return ColumnType.BOOLEAN;
        }
        return times == values() ? ColumnType.TIME : ColumnType.TEXT;
    }

    public void text(String raw) {
        if (knownWords.contains(raw)) {
            words++;
            return;
        }
        String value = ValueTokens.trim(raw);
        if (value.isEmpty() || missing.contains(Numbers.canonical(value)) || ValueTokens.isMissing(value)) {
            return;
        }
        if (asNumber(value)) {
            return;
        }
        note(Clue.WORD, value);
        if (!ValueTokens.composeAccents(value).equals(value)) {
            note(Clue.DECOMPOSED_ACCENT, value);
        }
        if (someWords.size() <= STRAY_KINDS) {
            someWords.add(value);
        }
        if (ValueTokens.isTrueOrFalse(value)) {
            booleans++;
        } else if (asTime(value)) {
            times++;
        } else {
            words++;
            if (knownWords.size() < MOST_KNOWN_WORDS) {
                knownWords.add(raw);
            }
        }
    }

    public void clock(double seconds) {
        number(seconds);
        note(Clue.CLOCK, "");
    }

    public void number(double value) {
        if (Double.isNaN(value)) {
            return;
        }
        numbers++;
        if (value != Math.rint(value) || Math.abs(value) > Numbers.EXACT_INTEGERS) {
            note(Clue.FRACTION, "");
        }
        if (NumericTimeLayout.DAY.fits(value)) {
            compactDates++;
        } else if (value < 3e8) {
            smallNumbers++;
            tinyNumbers += value != 0 && value < TimeFormat.SMALLEST_EPOCH && value > -1e11 ? 1 : 0;
        }
        if (value != 0 && !layouts.isEmpty()) {
            note(Clue.NUMBER, Numbers.format(value));
            layouts.removeIf(layout -> !layout.fits(value));
        }
    }

    public void bool() {
        booleans++;
    }

    public void time() {
        times++;
    }

    private boolean asNumber(String value) {
        double plain = Numbers.parse(value);
        boolean settled = !Double.isNaN(plain) && (has(Clue.DECIMAL_POINT) || value.indexOf('.') < 0);
        DecoratedNumber decorated = settled ? null : DecoratedNumber.of(value);
        double withPoint = decorated != null
                ? NumberStyle.POINT.parse(decorated)
                : settled ? plain : NumberStyle.POINT.parse(value);
        double withComma = decorated != null ? NumberStyle.COMMA.parse(decorated) : withPoint;
        if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
            return false;
        }
        if (Double.isNaN(withComma)) {
            note(Clue.DECIMAL_POINT, value);
        } else if (Double.isNaN(withPoint)) {
            note(Clue.DECIMAL_COMMA, value);
        } else if (decorated != null && withPoint != withComma) {
            if (NumberStyle.isInDoubt(decorated)) {
                note(Clue.MARK_EITHER_WAY, value);
            } else if (!decorated.commaIsForThousands()) {
                note(Clue.POINT_EITHER_WAY, value);
            }
            note(Clue.FRACTION, value);
        }
        if (looksLikeCode(value.toCharArray(), 0, value.length())) {
            note(Clue.CODE, value);
        }
        if (value.indexOf('+') > 0 && ROUNDED_ID.matcher(value).matches()) {
            note(Clue.ROUNDED_ID, value);
        }
        double number = Double.isNaN(withPoint) ? withComma : withPoint;
        noteUnit(decorated == null ? "" : decorated.unit(), number, value);
        number(number);
        return true;
    }

    private void noteUnit(String found, double number, String value) {
        if (found.isEmpty()) {
            if (number != 0) {
                note(Clue.NO_UNIT, value);
            }
        } else if (unit.isEmpty()) {
            unit = found;
            note(Clue.UNIT, value);
        } else if (!unit.equals(found)) {
            note(Clue.OTHER_UNIT, value);
        }
    }

    private boolean asTime(String value) {
        if (words > 100 && times == 0) {
            return false;
        }
        if (DateSpellings.parse(value, DateOrder.UNKNOWN, ZoneOffset.UTC) != Times.NONE) {
            return true;
        }
        boolean dayFirst = DateSpellings.parse(value, DateOrder.DMY, ZoneOffset.UTC) != Times.NONE;
        boolean monthFirst = DateSpellings.parse(value, DateOrder.MDY, ZoneOffset.UTC) != Times.NONE;
        if (dayFirst || monthFirst) {
            note(dayFirst && monthFirst ? Clue.DATE_EITHER_WAY : dayFirst ? Clue.DAY_FIRST : Clue.MONTH_FIRST, value);
        }
        Matcher shortDate = SHORT_DATE.matcher(value);
        if (shortDate.lookingAt()) {
            note(Clue.SHORT_DATE, value);
            firstOfShortDates.set(Integer.parseInt(shortDate.group(1)));
            lastOfShortDates.set(Integer.parseInt(shortDate.group(2)));
        }
        return dayFirst || monthFirst;
    }

    private void note(Clue clue, String value) {
        if (!clues.containsKey(clue)) {
            clues.put(clue, new Sighting(value, place.get()));
        }
    }
}
