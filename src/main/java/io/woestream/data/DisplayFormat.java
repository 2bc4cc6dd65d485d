package io.woestream.data;

import java.util.Locale;

/** Numbers as people read them in tables and messages. Stored formats use {@link Numbers#format} instead. */
public final class DisplayFormat {
    /** It writes numbers as the root locale does, but the JDK need not load any locale data for it. */
    private static final Locale PLAIN = Locale.US;

    private DisplayFormat() {}

    /** With thousands separators; a dash where there is no value. */
    public static String fixed(double value, int decimals) {
        return Double.isFinite(value)
                ? String.format(PLAIN, "%,." + decimals + "f", Numbers.withoutNegativeZero(value))
                : "-";
    }

    public static String percent(double share) {
        return Double.isFinite(share) ? fixed(100 * share, share > 0 && share < 0.01 ? 2 : 1) + "%" : "-";
    }

    /** A count of rows, which has decimals only where weights gave it some. */
    public static String count(double weight) {
        return fixed(weight, weight == Math.rint(weight) ? 0 : 2);
    }
}
