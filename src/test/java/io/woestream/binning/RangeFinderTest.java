package io.woestream.binning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RangeFinderTest {
    private static final int MISSING = -7;
    private static final double[] EDGES = {
        -Double.MAX_VALUE, -1, -Double.MIN_VALUE, 0, Double.MIN_VALUE, 1, Double.MAX_VALUE
    };

    @Test
    void countsTheCutsThatAValueHasPassedForAnyNumberOfCuts() {
        SplittableRandom random = new SplittableRandom(1);
        for (int count = 0; count < 140; count++) {
            assertAgreesWithCounting(random.doubles(count, -5, 5).sorted().toArray());
        }
    }

    @Test
    void isExactAtZeroAndAtTheLargestNumbers() {
        assertAgreesWithCounting(EDGES);
        assertAgreesWithCounting(new double[] {-0.0});
    }

    private static void assertAgreesWithCounting(double[] cuts) {
        RangeFinder left = new RangeFinder(ClosedSide.LEFT, cuts, MISSING);
        RangeFinder right = new RangeFinder(ClosedSide.RIGHT, cuts, MISSING);
        DoubleStream.concat(DoubleStream.of(cuts), DoubleStream.of(EDGES))
                .flatMap(cut -> DoubleStream.of(Math.nextDown(cut), cut, -cut, Math.nextUp(cut)))
                .forEach(value -> {
                    assertThat(left.indexOf(value))
                            .isEqualTo(DoubleStream.of(cuts)
                                    .filter(cut -> value >= cut)
                                    .count());
                    assertThat(right.indexOf(value))
                            .isEqualTo(DoubleStream.of(cuts)
                                    .filter(cut -> value > cut)
                                    .count());
                });
        assertThat(left.indexOf(Double.NaN)).isEqualTo(MISSING);
    }
}
