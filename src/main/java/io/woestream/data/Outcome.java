package io.woestream.data;

/** The target column, and the value in it that means bad. Every other value is good. */
public record Outcome(String column, String bad) {
    public boolean isBad(String value) {
        // The same flag is 1 in a CSV file and true in JSON.
        return value.equalsIgnoreCase(bad) || digit(value).equals(digit(bad));
    }

    private static String digit(String text) {
        return text.length() > 1 && Spellings.isTrueOrFalse(text) ? Numbers.format(Spellings.truth(text)) : text;
    }
}
