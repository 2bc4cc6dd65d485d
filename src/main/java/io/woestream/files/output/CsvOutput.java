package io.woestream.files.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.woestream.data.Numbers;
import io.woestream.files.OutputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes CSV. Text that a spreadsheet would run as a formula gets an apostrophe in front. */
public final class CsvOutput {
    private final OutputStreamWriter text;
    private final CsvWriter writer;

    public CsvOutput(OutputStream out) {
        text = new OutputStreamWriter(out, UTF_8);
        writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text);
    }

    /** Values may be null, numbers, booleans or text. */
    public void row(List<? extends @Nullable Object> values) {
        try {
            writer.writeRecord(values.stream().map(CsvOutput::cell).toList());
        } catch (UncheckedIOException e) {
            throw OutputException.ofStream(e);
        }
    }

    public void flush() throws IOException {
        writer.flush();
        text.flush();
    }

    /** Whether this text is written with an apostrophe in front. */
    public static boolean isFormula(String text) {
        return !text.isEmpty() && "=+-@\t\r".indexOf(text.charAt(0)) >= 0 && Double.isNaN(Numbers.parse(text));
    }

    static String cell(@Nullable Object value) {
        if (value instanceof Double number) {
            return Double.isFinite(number) ? Numbers.format(number) : "";
        }
        String text = value == null ? "" : value.toString();
        return isFormula(text) ? "'" + text : text;
    }
}
