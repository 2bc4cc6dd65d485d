package io.woestream.features.history;

import io.woestream.util.ExactSum;

/** The count, extremes and exact sums of some values. Aggregates combine to the same result in any grouping. */
final class ValueAggregate {
    final ExactSum sum;
    final ExactSum squares;
    long count;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    private boolean withSum = true;
    private boolean withSquares = true;

    ValueAggregate() {
        this(new ExactSum(), new ExactSum());
    }

    ValueAggregate(ExactSum sum, ExactSum squares) {
        this.sum = sum;
        this.squares = squares;
    }

    /** Empties the aggregate for a new query. Sums that the query will not read are skipped, to save time. */
    void reset(boolean needsSum, boolean needsSquares) {
        withSum = needsSum;
        withSquares = needsSquares;
        count = 0;
        min = Double.POSITIVE_INFINITY;
        max = Double.NEGATIVE_INFINITY;
        sum.clear();
        squares.clear();
    }

    void resetLike(ValueAggregate other) {
        reset(other.withSum, other.withSquares);
    }

    void add(double value) {
        if (Double.isNaN(value)) {
            return;
        }
        count++;
        min = value < min ? value : min;
        max = value > max ? value : max;
        if (withSum) {
            sum.add(value);
        }
        if (withSquares) {
            squares.addSquareOf(value);
        }
    }

    void add(ValueAggregate other) {
        count += other.count;
        min = other.min < min ? other.min : min;
        max = other.max > max ? other.max : max;
        if (withSum) {
            sum.add(other.sum);
        }
        if (withSquares) {
            squares.add(other.squares);
        }
    }
}
