package io.woestream.data;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** Numbers to and from text. NaN stands for "no value" throughout the product. */
public final class Numbers {
    /** Every whole number up to here is exact in a double. */
    public static final long EXACT_INTEGERS = 1L << 53;

    /** Up to this size, values can be multiplied and their products summed without overflow. */
    public static final double MAX_SAFE_MAGNITUDE = 1e100;

    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 22)
            .mapToDouble(n -> Double.parseDouble("1e" + n))
            .toArray();

    private Numbers() {}

    public static double parse(String text) {
        return parse(text.toCharArray(), 0, text.length());
    }

    /**
     * Parses a plain decimal with optional sign and exponent, correctly rounded. Returns NaN for anything else. Unlike
     * Double.parseDouble, it needs no String and throws nothing, which matters when it runs on every cell of a file.
     */
    public static double parse(char[] chars, int from, int to) {
        if (from >= to) {
            return Double.NaN;
        }
        // 1 for a minus sign, else 0. A test would be mispredicted for half the values of some columns.
        int minus = ((chars[from] ^ '-') - 1) >>> 31;
        int at = from + minus + (chars[from] == '+' ? 1 : 0);
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        for (; at < to; at++) {
            int digit = chars[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
                digits++;
            } else if (chars[at] == '.' && point < 0) {
                point = digits;
            } else {
                break;
            }
        }
        if (digits == 0 || (at < to && !isExponent(chars, at, to))) {
            return Double.NaN;
        }
        if (at < to || digits > 15) {
            return NumberInput.parseDouble(chars, from, to - from, true);
        }
        // Both operands are exact, so the one division rounds correctly.
        double value = point < 0 ? (double) mantissa : mantissa / POWERS_OF_TEN[digits - point];
        return value * (1 - 2 * minus);
    }

    private static boolean isExponent(char[] chars, int from, int to) {
        if (chars[from] != 'e' && chars[from] != 'E') {
            return false;
        }
        int first = from + 1 < to && (chars[from + 1] == '-' || chars[from + 1] == '+') ? from + 2 : from + 1;
        for (int at = first; at < to; at++) {
            if (chars[at] < '0' || chars[at] > '9') {
                return false;
            }
        }
        return first < to;
    }

    /** The shortest text that reads back as the same number. Unlike Double.toString, it is the same on every JDK. */
    public static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) <= EXACT_INTEGERS) {
            return Long.toString((long) value);
        }
        String shortest = NumberOutput.toString(value, true);
        boolean spellOut = shortest.indexOf('E') >= 0 && Math.abs(value) > 1e-9 && Math.abs(value) < 1e21;
        return spellOut ? new BigDecimal(shortest).stripTrailingZeros().toPlainString() : shortest;
    }

    /** The number as its shortest decimal: 0.1, not the binary value 0.1000000000000000055... */
    public static BigDecimal decimal(double value) {
        return new BigDecimal(format(value));
    }

    /** Widens a float by way of its decimal text, so that 0.1f falls in the same bin as 0.1 read from a CSV file. */
    public static double widen(float value) {
        return Float.isFinite(value) ? parse(NumberOutput.toString(value, true)) : value;
    }

    /** The result of arithmetic as a feature value: an infinity becomes NaN (no value), and -0.0 becomes 0.0. */
    public static double finite(double value) {
        return Double.isFinite(value) ? withoutNegativeZero(value) : Double.NaN;
    }

    /** Turns -0.0 into 0.0. The two are equal under ==, but sorting, binary search and printing tell them apart. */
    public static double withoutNegativeZero(double value) {
        return value + 0.0;
    }

    /** One spelling per key or category: 596.0 becomes 596, while 0596 and 1.10 stay as they are. */
    public static String canonical(String text) {
        int point = text.length() - 1;
        while (point > 0 && text.charAt(point) == '0') {
            point--;
        }
        if (point <= 0 || point == text.length() - 1 || text.charAt(point) != '.') {
            return text;
        }
        int first = text.charAt(0) == '-' ? 1 : 0;
        for (int at = first; at < point; at++) {
            if (text.charAt(at) < '0' || text.charAt(at) > '9') {
                return text;
            }
        }
        boolean whole = point > first && (text.charAt(first) != '0' || point == first + 1);
        return whole ? text.substring(0, point) : text;
    }
}
