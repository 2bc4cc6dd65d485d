package io.woestream.data.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ValueCounterTest {
    @Test
    void countsAsSortingDoes() {
        Random random = new Random(5);
        for (int trial = 0; trial < 40; trial++) {
            int rows = 8 + random.nextInt(trial < 4 ? 200_000 : 500);
            double[] pool = random.doubles(1 + random.nextInt(rows / 8), -50, 50)
                    .map(x -> x > 0 ? (double) Math.round(x) : x)
                    .toArray();
            pool[0] = new double[] {Double.NaN, 0, Double.MAX_VALUE}[trial % 3];
            double[] column = random.ints(rows + 5, 0, pool.length)
                    .mapToDouble(i -> pool[i])
                    .toArray();
            BitSet bad = new BitSet();
            random.ints(trial % 5 * rows / 4, 0, rows).forEach(bad::set);
            NumberColumn counted = ValueCounter.count(column, rows, bad).orElseThrow();
            NumberColumn sorted = NumberColumn.bySorting(column, rows, bad, null);
            assertThat(counted.values().values()).isEqualTo(sorted.values().values());
            assertThat(counted.values().good()).isEqualTo(sorted.values().good());
            assertThat(counted.values().bad()).isEqualTo(sorted.values().bad());
            assertThat(counted.missing().good()).isEqualTo(sorted.missing().good());
            assertThat(counted.missing().bad()).isEqualTo(sorted.missing().bad());
        }
    }

    @Test
    void leavesManyValuesAndNegativeZeroToSorting() {
        assertThat(ValueCounter.count(new Random(1).doubles(100).toArray(), 100, new BitSet()))
                .isEmpty();
        double[] zeros = new double[100];
        zeros[7] = -0.0;
        assertThat(ValueCounter.count(zeros, 100, new BitSet())).isEmpty();
    }
}
