package io.woestream.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;

/** Runs an exported query on a CSV file in DuckDB, with all its threads, and writes the result as CSV. */
public final class DuckDbScoring {
    static final String TABLE = "loans";

    private DuckDbScoring() {}

    /** The arguments are the query's file, the data and the output. */
    public static void main(String[] args) throws IOException, SQLException {
        String query = Files.readString(Path.of(args[0])).strip().replaceFirst(";$", "");
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement statement = database.createStatement()) {
            statement.execute("CREATE VIEW " + TABLE + " AS SELECT * FROM read_csv(" + quoted(args[1]) + ")");
            statement.execute("COPY (" + query + "\n) TO " + quoted(args[2]) + " (FORMAT csv)");
        }
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "''") + "'";
    }
}
