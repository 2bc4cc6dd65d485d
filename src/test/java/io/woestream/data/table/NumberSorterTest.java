package io.woestream.data.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NumberSorterTest {
    @Test
    void aLargeColumnSortsAsTheJdkSortsIt() {
        double[] values = new Random(1).doubles(40_000, -1e6, 1e6).toArray();
        double[] expected = values.clone();
        Arrays.sort(expected, 0, 30_000);
        NumberSorter.sort(values, 30_000);
        assertThat(values).isEqualTo(expected);
    }

    @Test
    void keysWithARisingLowerHalfSortAsTheJdkSortsThem() {
        Random random = new Random(2);
        int[] uppers = random.ints(3000).toArray();
        long[] keys = IntStream.range(0, 10_000)
                .mapToLong(row -> (long) uppers[random.nextInt(uppers.length)] << 32 | row)
                .toArray();
        long[] expected = Arrays.stream(keys).sorted().toArray();
        NumberSorter.sortByUpperHalf(keys);
        assertThat(keys).isEqualTo(expected);
    }
}
