package io.woestream.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.woestream.binary.ByteWriter;
import io.woestream.data.TimeRange;
import io.woestream.files.DataFile;
import io.woestream.files.FileOptions;
import io.woestream.files.SpecAndModelFiles;
import io.woestream.model.Model;
import io.woestream.testing.CliFixture;
import io.woestream.wire.ScoredJsonEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ScoringWorkersTest {
    private static final int ROWS = 12_000;
    private static final String SPEC = "id: id\ntarget: {column: y, bad: 1}\nselection: none\n";

    @RegisterExtension
    final CliFixture lab = new CliFixture();

    @Test
    void writesWhatOneThreadWouldWithAndWithoutHistory() {
        Path data = lab.csv(rows(ROWS));
        for (String more : List.of(
                "features: [{type: is_null, subset: [x]}]",
                "features: [{type: group_lag, subset: [x], by: [card], lags: [1]}]")) {
            Model model = SpecAndModelFiles.model(lab.train(SPEC + more, lab.csv(rows(300))));
            RowEncoder encoder = encoder(model);
            ByteWriter alone = new ByteWriter();
            ByteWriter together = new ByteWriter();
            withBatch(model, data, batch -> batch.run((row, result) -> encoder.write(row, result, alone)));
            withBatch(model, data, batch -> batch.encode(encoder, together::writeRaw));
            assertThat(alone.toBytes().length).isGreaterThan(2 << 20);
            assertThat(Arrays.mismatch(together.toBytes(), alone.toBytes())).isEqualTo(-1);
        }
    }

    @Test
    void everyRowBeforeABadOneIsWritten() {
        Model model = SpecAndModelFiles.model(lab.train(SPEC, lab.csv(rows(300))));
        List<String> rows = rows(ROWS);
        rows.set(ROWS - 1, "1,c1,oops,0");
        ByteWriter out = new ByteWriter();
        assertThatThrownBy(() -> withBatch(model, lab.csv(rows), batch -> batch.encode(encoder(model), out::writeRaw)))
                .hasMessageContaining("line " + ROWS + ": column x: 'oops'");
        assertThat(new String(out.toBytes(), UTF_8).lines().count()).isEqualTo(ROWS - 2);
    }

    private static RowEncoder encoder(Model model) {
        ScoredJsonEncoder json = new ScoredJsonEncoder(model.scorer());
        return (row, result, out) -> {
            json.write(row, result, null, out);
            out.writeByte('\n');
        };
    }

    private static void withBatch(Model model, Path path, Consumer<BatchScorer> use) {
        try (DataFile data = DataFile.open(path.toString(), FileOptions.DETECT, warning -> {})) {
            use.accept(new BatchScorer(model, data, TimeRange.ALL, false, warning -> {}));
        }
    }

    private static List<String> rows(int count) {
        Random random = new Random(count);
        List<String> rows = new ArrayList<>(List.of("id,card,x,y"));
        for (int id = 0; id < count; id++) {
            int x = random.nextInt(100);
            rows.add(id + ",c" + random.nextInt(20) + "," + x + "," + (random.nextInt(150) < x ? 1 : 0));
        }
        return rows;
    }
}
