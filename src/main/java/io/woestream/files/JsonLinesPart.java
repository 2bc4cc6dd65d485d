package io.woestream.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.Cells;
import io.woestream.data.InputException;
import io.woestream.wire.ColumnNames;
import io.woestream.wire.JsonCells;
import java.io.BufferedReader;
import java.io.IOException;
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
        if (file.start().length() > 500_000 && file.start().lines().count() == 1) {
            throw new InputException("its first line is too long; JSON Lines has one object on each line");
        }
        try (BufferedReader reader = file.reader()) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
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
