package io.woestream.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The public data sets, which are not part of the project. */
public final class SharedData {
    private static final Path FOLDER = Path.of("..", "shared", "data");

    private SharedData() {}

    /** Skips the test where the file is absent, except under CI, where that is a failure. */
    public static Path file(String name) {
        Path file = FOLDER.resolve(name).toAbsolutePath().normalize();
        require(Files.exists(file), "the public data set " + file);
        return file;
    }

    public static void require(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertThat(present).as(what + " must be present under CI").isTrue();
        }
        if (!present) {
            System.err.println("Skipped: " + what + " is absent");
        }
        assumeTrue(present, what + " is absent");
    }

    /** The header and the first rows. */
    public static List<String> lines(String name, int rows) {
        try (InputStream raw = Files.newInputStream(file(name));
                BufferedReader reader = new BufferedReader(
                        new InputStreamReader(name.endsWith(".gz") ? new GZIPInputStream(raw) : raw, UTF_8))) {
            return reader.lines().limit(rows + 1L).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static List<String> lines(String name) {
        return lines(name, Integer.MAX_VALUE);
    }
}
