package io.woestream.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ScoredCsvEncoderTest {
    @Test
    void quotesCellsAsTheCsvLibraryDoes() throws IOException {
        Random random = new Random(3);
        String letters = "a1.,\"\r\n#=-@\t ;'\u00e9";
        for (int trial = 0; trial < 2000; trial++) {
            String text = random.ints(random.nextInt(4), 0, letters.length())
                    .mapToObj(i -> letters.substring(i, i + 1))
                    .collect(Collectors.joining());
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            CsvOutput csv = new CsvOutput(expected);
            csv.row(List.of(text, text));
            csv.flush();
            assertThat(new String(ScoredCsvEncoder.encode(text, true), UTF_8) + ","
                            + new String(ScoredCsvEncoder.encode(text, false), UTF_8) + "\n")
                    .isEqualTo(expected.toString(UTF_8));
        }
    }
}
