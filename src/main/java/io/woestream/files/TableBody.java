package io.woestream.files;

import io.woestream.data.InputException;
import io.woestream.data.Messages;
import io.woestream.data.Times;
import io.woestream.data.ValueTokens;
import io.woestream.data.parse.CellConsumer;
import io.woestream.data.parse.DateOrder;
import io.woestream.data.parse.DateSpellings;
import io.woestream.data.parse.NumberStyle;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the rows of data under a header, and warns of every other row that it leaves out: totals, footers, repeated
 * headers and empty rows. A row that may be a footer is held back until it is known whether data follows it.
 */
final class TableBody {
    private static final int LONGEST_FOOTER = 50;
    private static final String TOTALS =
            "totals?|totale|totaal|sum|summe|gesamt|gesamtergebnis|celkem|razem|average|count";
    private static final String ONLY_TOTALS = "(grand|sub)[ -]?totals?";
    private static final Pattern TOTAL =
            Pattern.compile("(" + TOTALS + "|" + ONLY_TOTALS + ")([ :(].*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern SUBTOTAL = Pattern.compile(ONLY_TOTALS + "([ :(].*)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern TRAILER = Pattern.compile(
            "[#*(`].*|//.*|trailer|trl|t|eof|end|footer|.*\\p{L}.*[ :].*|.* .*\\p{L}.*", Pattern.CASE_INSENSITIVE);
    private static final Pattern RULE = Pattern.compile("[-=_+* ]+");
    /** The first characters of the words for totals, and of rules. Other rows need no closer look. */
    private static final String INITIALS = "TtSsGgCcRrAa-=_+*";

    private final HeaderRow header;
    private final Optional<Character> delimiter;
    private final CellConsumer cells;
    private final ReadPosition position;
    private final BooleanSupplier next;
    private final int[] columns;
    private final boolean[] named;
    private final int firstNamed;
    private final int namedWidth;
    private final String firstName;
    private final List<TableRow> held = new ArrayList<>();
    private final Set<String> labelsInData = new HashSet<>();
    private boolean afterGap;
    private boolean startsWithDigit;
    private long firstBlankLine;

    /** With a delimiter, every row of data must have as many fields as the header. */
    TableBody(
            HeaderRow header,
            Optional<Character> delimiter,
            CellConsumer cells,
            ReadPosition position,
            BooleanSupplier next) {
        this.header = header;
        this.delimiter = delimiter;
        this.cells = cells;
        this.position = position;
        this.next = next;
        columns = header.columnsOf(cells);
        named = new boolean[columns.length];
        IntStream.range(0, named.length)
                .forEach(i -> named[i] = !header.cells().get(i).isEmpty());
        firstName = header.names().get(0);
        firstNamed = header.cells().indexOf(firstName);
        namedWidth =
                header.cells().lastIndexOf(header.names().get(header.names().size() - 1)) + 1;
    }

    /** Returns false if the consumer asked to stop. */
    boolean accept(TableRow row) {
        int first = nextFilled(row, 0);
        if (first < 0) {
            skipEmpty(row);
            return true;
        }
        boolean lone = isLone(row, first);
        boolean fits = fits(row);
        char initial = row.initial(first);
        if (!fits || lone || needsCloserLook(first, initial)) {
            String label = row.text(first);
            String noise = kindOfNoise(row, first, label, fits && !lone);
            if (noise != null) {
                position.warnOnce(noise, row.number(), "the row " + noise + "; it and any like it are left out");
                return true;
            }
            if (held.size() < LONGEST_FOOTER && (isTotal(row, first, label) || isNote(label, fits, lone))) {
                held.add(row.copy());
                return true;
            }
        }
        afterGap = false;
        startsWithDigit = initial >= '0' && initial <= '9';
        return (held.isEmpty() || release()) && emit(row);
    }

    /** Passes on the cells of a row that is data whatever came before it, and needs no warning. False for any other. */
    boolean bindIfPlain(TableRow row) {
        int first = nextFilled(row, 0);
        if (first < 0 || isLone(row, first) || !fits(row)) {
            return false;
        }
        char initial = row.initial(first);
        if (needsCloserLook(first, initial)) {
            String label = row.text(first);
            if (kindOfNoise(row, first, label, true) != null || looksLikeTotal(row, first, label)) {
                return false;
            }
        }
        startsWithDigit = initial >= '0' && initial <= '9';
        return passCells(row, false);
    }

    /** Whether the latest row of data does. */
    boolean startsWithDigit() {
        return startsWithDigit;
    }

    /** Whether no earlier row waits to be passed on or warned of. */
    boolean isSettled() {
        return held.isEmpty() && firstBlankLine == 0;
    }

    /** In place of {@link #accept}, once settled, for a row that {@link #bindIfPlain} has bound elsewhere. */
    boolean acceptBound(boolean rowStartsWithDigit) {
        afterGap = false;
        startsWithDigit = rowStartsWithDigit;
        return next.getAsBoolean();
    }

    /** Call after the last row. */
    void finish() {
        if (!held.isEmpty()) {
            TableRow first = held.get(0);
            position.warnOnce(
                    "footer",
                    first.number(),
                    Messages.quote(first.text(nextFilled(first, 0)))
                            + " is taken for a total or footer, and left out"
                            + (held.size() == 1
                                    ? ""
                                    : " with the " + (held.size() == 2 ? "row" : held.size() - 1 + " rows")
                                            + " after it"));
        }
    }

    /** Notes a row with no values. It is warned of if data follows it, since sheets often end in many. */
    void skipEmpty(long number) {
        afterGap = true;
        firstBlankLine = firstBlankLine == 0 ? number : firstBlankLine;
    }

    /** A blank line is a row only where there is one column, while a line of delimiters is one even at the end. */
    private void skipEmpty(TableRow row) {
        afterGap = true;
        if (delimiter.isPresent() && row.size() > 1) {
            warnOfEmptyRow(row.number());
        } else if (delimiter.isEmpty() || columns.length == 1) {
            skipEmpty(row.number());
        }
    }

    private void warnOfEmptyRow(long number) {
        position.warnOnce("empty", number, "the row has no values; it and any like it are left out");
    }

    private boolean fits(TableRow row) {
        return delimiter.isEmpty() || (row.size() >= namedWidth && nextFilled(row, columns.length) < 0);
    }

    private boolean isLone(TableRow row, int first) {
        return namedWidth - firstNamed > 2 && nextFilled(row, first + 1) < 0;
    }

    private boolean needsCloserLook(int first, char initial) {
        return first > firstNamed || INITIALS.indexOf(initial) >= 0 || initial == firstName.charAt(0) || initial == '#';
    }

    /** Says why a row is no data wherever it stands, or is null. */
    private @Nullable String kindOfNoise(TableRow row, int first, String label, boolean whole) {
        if (first == firstNamed
                && label.equals(firstName)
                && namedWidth - firstNamed > 1
                && row.size() >= namedWidth
                && row.texts().subList(0, namedWidth).equals(header.cells().subList(0, namedWidth))) {
            return "repeats the header";
        } else if (first >= namedWidth && fits(row)) {
            return "has values only beside the table";
        } else if (label.startsWith("#") && !whole && (!fits(row) || label.startsWith("# "))) {
            return "is a comment";
        } else if (label.length() > 1
                && !Character.isLetterOrDigit(label.charAt(0))
                && !Character.isLetterOrDigit(label.charAt(label.length() - 1))
                && namedWidth > 1
                && row.texts().stream()
                        .allMatch(cell -> cell.isEmpty() || RULE.matcher(cell).matches())) {
            return "is a ruled line";
        } else if (mayBeTotal(label) && SUBTOTAL.matcher(label).matches() && holdsOnlySums(row, first)) {
            return "is a total";
        }
        return null;
    }

    /** Total is also a chain of fuel stations, so a label that rows of data have had is no sign of a total. */
    private boolean isTotal(TableRow row, int first, String label) {
        return !labelsInData.contains(label)
                && looksLikeTotal(row, first, label)
                && (isPlainTotal(label) || standsOut(row));
    }

    private boolean looksLikeTotal(TableRow row, int first, String label) {
        return mayBeTotal(label)
                && namedWidth - firstNamed > 1
                && TOTAL.matcher(label).matches()
                && holdsOnlySums(row, first);
    }

    private static boolean isPlainTotal(String label) {
        return label.matches("(?i)(grand )?totals?:?");
    }

    /** Average is also a rating, so such a label counts only in a row that differs from the data in some other way. */
    private boolean standsOut(TableRow row) {
        return startsWithDigit
                || afterGap
                || IntStream.range(firstNamed, namedWidth).anyMatch(cell -> cell >= row.size() || row.isBlank(cell));
    }

    /** A quick test that spares most ids the regular expression. */
    private static boolean mayBeTotal(String label) {
        return label.length() > 2 && Character.isLetter(label.charAt(1)) && Character.isLetter(label.charAt(2));
    }

    private static boolean holdsOnlySums(TableRow row, int label) {
        return IntStream.range(label + 1, row.size())
                .mapToObj(row::text)
                .allMatch(cell -> cell.isEmpty()
                        || ValueTokens.isMissing(cell)
                        || TOTAL.matcher(cell).matches()
                        || !Double.isNaN(NumberStyle.POINT.parse(cell))
                        || !Double.isNaN(NumberStyle.COMMA.parse(cell)));
    }

    /** A row that was cut short is no note: it follows the data directly, and starts as the data does. */
    private boolean isNote(String label, boolean fits, boolean lone) {
        if (fits && !lone) {
            return false;
        }
        boolean prose = TRAILER.matcher(Messages.shorten(label)).matches()
                && DateSpellings.parse(label, DateOrder.DMY, ZoneOffset.UTC) == Times.NONE;
        boolean apart = afterGap || !held.isEmpty();
        return fits
                ? prose && (apart || startsWithDigit || label.contains(":"))
                : prose || (apart && Character.isLetter(label.charAt(0)));
    }

    /** Data has followed the held rows, so they are data too. */
    private boolean release() {
        List<TableRow> rows = List.copyOf(held);
        held.clear();
        for (TableRow row : rows) {
            int first = nextFilled(row, 0);
            String label = row.text(first);
            if (isTotal(row, first, label)) {
                if (IntStream.range(firstNamed, Math.min(namedWidth, row.size()))
                        .anyMatch(row::isBlank)) {
                    position.warnOnce(
                            "total",
                            row.number(),
                            Messages.quote(label) + " may be a total, but is read as data, since data follows it");
                } else if (labelsInData.size() < LONGEST_FOOTER) {
                    labelsInData.add(label);
                }
            }
            if (!emit(row)) {
                return false;
            }
        }
        return true;
    }

    private boolean emit(TableRow row) {
        position.number = row.number();
        if (firstBlankLine > 0) {
            warnOfEmptyRow(firstBlankLine);
            firstBlankLine = 0;
        }
        int size = row.size();
        if (size != columns.length && !fits(row)) {
            throw new InputException(
                    size < namedWidth
                            ? "the row has " + size + " of the header's " + namedWidth
                                    + " fields; is it cut short, or a quote left open?"
                            : "the row has more fields than the header's " + columns.length
                                    + "; quote values that hold "
                                    + Messages.quote(delimiter.orElseThrow().toString())
                                    + ", or give the header a name for each field, row names included");
        }
        passCells(row, true);
        return next.getAsBoolean();
    }

    /** At a value in a column with no name, it warns if it may, and otherwise gives up and returns false. */
    private boolean passCells(TableRow row, boolean mayWarn) {
        int size = row.size();
        for (int cell = firstNamed; cell < size; cell++) {
            if (cell < columns.length && named[cell]) {
                if (columns[cell] >= 0 && !row.isBlank(cell)) {
                    row.emit(cell, columns[cell], cells);
                }
            } else if (!row.isBlank(cell)) {
                if (!mayWarn) {
                    return false;
                }
                position.warnOnce(
                        "unnamed", row.number(), "a value stands in a column with no name; such values are left out");
            }
        }
        return true;
    }

    private static int nextFilled(TableRow row, int from) {
        for (int cell = from; cell < row.size(); cell++) {
            if (!row.isBlank(cell)) {
                return cell;
            }
        }
        return -1;
    }
}
