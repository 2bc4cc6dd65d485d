package io.woestream.binning;

import io.woestream.data.InputException;
import io.woestream.data.Limits;
import io.woestream.data.Numbers;
import io.woestream.data.Options;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/** Bins of a given width, from the smallest value up. Categories get a bin each. */
record FixedWidth(double width) implements Algorithm {
    static FixedWidth from(Options options) {
        return new FixedWidth(options.number("bin_size", 10, 1e-300, Double.MAX_VALUE));
    }

    @Override
    public Cuts fit(Summary summary) {
        if (summary.scale() != Summary.Scale.NUMBERS) {
            return new Cuts(summary.cutsAtValues(summary.everyPosition()));
        }
        double largest = summary.value(summary.size() - 1);
        double steps = (largest - summary.value(0)) / width;
        if (steps > Limits.BINS) {
            throw new InputException(
                    "bin_size " + Numbers.format(width) + " would make more than " + Limits.BINS + " bins; raise it");
        }
        BigDecimal low = Numbers.decimal(summary.value(0));
        return new Cuts(IntStream.rangeClosed(1, (int) steps + 1)
                .mapToDouble(n -> low.add(Numbers.decimal(width).multiply(BigDecimal.valueOf(n)))
                        .doubleValue())
                .filter(cut -> summary.closed() == Closed.LEFT ? cut <= largest : cut < largest)
                .toArray());
    }

    @Override
    public boolean needsTarget() {
        return false;
    }
}
