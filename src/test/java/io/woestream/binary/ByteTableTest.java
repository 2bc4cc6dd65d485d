package io.woestream.binary;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ByteTableTest {
    @Test
    void writesExactlyTheChosenStringsWhateverTheirLengths() {
        SplittableRandom random = new SplittableRandom(1);
        for (int longest : new int[] {0, 1, 8, 9, 64, 65, 400}) {
            List<byte[]> strings = new ArrayList<>(List.of(new byte[longest]));
            random.ints(20, 0, longest + 1).mapToObj(byte[]::new).forEach(strings::add);
            strings.forEach(random::nextBytes);
            ByteTable table = new ByteTable(strings);
            ByteWriter out = new ByteWriter();
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            random.ints(500, 0, strings.size()).forEach(index -> {
                table.write(index, out);
                expected.writeBytes(strings.get(index));
            });
            assertThat(out.toBytes()).isEqualTo(expected.toByteArray());
        }
    }
}
