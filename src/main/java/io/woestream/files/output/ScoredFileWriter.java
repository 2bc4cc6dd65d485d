package io.woestream.files.output;

import io.woestream.batch.BatchScorer;
import io.woestream.files.OutputException;
import io.woestream.model.Model;
import io.woestream.wire.ScoredJsonEncoder;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicBoolean;

/** Writes the output of the score command. */
public final class ScoredFileWriter {
    private ScoredFileWriter() {}

    public static void writeJsonLines(Model model, BatchScorer batch, OutputStream out) {
        ScoredJsonEncoder json = new ScoredJsonEncoder(model.scorer());
        batch.encode(
                (row, result, line) -> {
                    json.write(row, result, null, line);
                    line.writeByte('\n');
                },
                bytes -> write(bytes, out));
    }

    public static void writeCsv(Model model, BatchScorer batch, OutputStream out) {
        ScoredCsvEncoder csv = ScoredCsvEncoder.of(model.scorer());
        // The header waits for the first row, so that data which is refused gives no output.
        AtomicBoolean started = new AtomicBoolean();
        batch.encode(csv, bytes -> {
            if (!started.getAndSet(true)) {
                write(csv.header(), out);
            }
            write(bytes, out);
        });
        if (!started.get()) {
            write(csv.header(), out);
        }
    }

    private static void write(byte[] bytes, OutputStream out) {
        try {
            out.write(bytes);
        } catch (IOException e) {
            throw OutputException.ofStream(e);
        }
    }
}
