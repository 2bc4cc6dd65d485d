package io.woestream.data.parse;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.data.ColumnType;
import io.woestream.data.Field;
import io.woestream.data.Row;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class RecentTextsTest {
    @Test
    void aRememberedSpellingIsReadAsItWouldBeAfresh() {
        InputSchema inputs = new InputSchema(
                List.of(new Field("c", ColumnType.TEXT, 0)),
                Set.of("a", "10"),
                -1,
                TimeFormat.DEFAULT,
                DateOrder.UNKNOWN);
        RowBinder remembering = new RowBinder(inputs);
        RowBinder afresh = new RowBinder(inputs);
        Row row = new Row(1);
        Row expected = new Row(1);
        Random random = new Random(4);
        for (int trial = 0; trial < 20_000; trial++) {
            String text = random.ints(random.nextInt(5), 0, 6)
                    .mapToObj(i -> "ae10. ".substring(i, i + 1))
                    .collect(Collectors.joining());
            remembering.begin(row);
            remembering.text(0, ("," + text + ",").toCharArray(), 1, 1 + text.length());
            afresh.begin(expected);
            afresh.text(0, text);
            assertThat(row.texts[0]).isEqualTo(expected.texts[0]);
        }
    }
}
