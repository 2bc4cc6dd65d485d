package io.woestream.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.Cells;
import io.woestream.data.InputException;
import io.woestream.wire.ColumnNames;
import io.woestream.wire.JsonCells;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A JSON object on each line. Lines go through the decoder that topics use. */
final class JsonLinesPart implements Part {
    private final TextFile file;
    private final List<String> columns;

    /** Absent fields are simply missing, so only reading every line can tell which columns there are. */
    JsonLinesPart(TextFile file, Cursor cursor) throws IOException {
        this.file = file;
        ColumnNames names = new ColumnNames();
        read(names, cursor, () -> true);
        columns = names.names();
    }

    @Override
    public List<String> columns() {
        return columns;
    }

    @Override
    public boolean read(Cells cells, Cursor cursor, BooleanSupplier next) throws IOException {
        cursor.enter(file.name(), "line");

        try (Reader reader = file.reader()) {
            Lines lines = new Lines(reader);
            for (String line = lines.next(); line != null; line = lines.next()) {
                cursor.position++;
                if (line.isBlank()) {
                    continue;
                }
                try {
                    JsonCells.read(line.getBytes(UTF_8), cells);
                } catch (InputException e) {
                    throw e.getCause() == null
                            ? e
                            : new InputException(e.getMessage() + "; JSON Lines has one whole object on each line", e);
                }
                if (!next.getAsBoolean()) {
                    return false;
                }
            }
        }
        return true;
    }
}
