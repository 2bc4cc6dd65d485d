package io.woestream.binary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ByteTableTest {
    @Test
    void writesExactlyTheChosenStringsWhateverTheirLengths() {
        SplittableRandom random = new SplittableRandom(1);
        for (int longest : new int[] {0, 1, 8, 9, 32, 33, 400}) {
            List<List<byte[]>> lists = new ArrayList<>();
            for (int list = 0; list < 5; list++) {
                List<byte[]> strings = new ArrayList<>(List.of(new byte[longest]));
                random.ints(20, 0, longest + 1).mapToObj(byte[]::new).forEach(strings::add);
                strings.forEach(random::nextBytes);
                lists.add(strings);
            }
            ByteTable table = new ByteTable(lists);
            ByteWriter out = new ByteWriter();
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            for (int record = 0; record < 200; record++) {
                int[] choices = random.ints(5, 0, 21).toArray();
                table.write(choices, out);
                IntStream.range(0, 5)
                        .forEach(list -> expected.writeBytes(lists.get(list).get(choices[list])));
            }
            assertThat(out.toBytes()).isEqualTo(expected.toByteArray());
        }
    }
}
