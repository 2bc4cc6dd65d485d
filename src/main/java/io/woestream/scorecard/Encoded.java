package io.woestream.scorecard;

/** A predictor's training rows as bin numbers, with the WOE of each bin. */
public record Encoded(char[] bins, double[] woe) {
    /** Writes the WOE of a run of rows. */
    void decode(int from, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = woe[bins[from + i]];
        }
    }

    Encoded of(int[] rows) {
        char[] chosen = new char[rows.length];
        for (int i = 0; i < rows.length; i++) {
            chosen[i] = bins[rows[i]];
        }
        return new Encoded(chosen, woe);
    }

    public double at(int row) {
        return woe[bins[row]];
    }
}
