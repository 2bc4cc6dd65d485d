package io.woestream.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Looks at what bin/woestream keeps in a user's cache folder. */
public final class LauncherFiles {
    private LauncherFiles() {}

    /** The finished class-data archives, once none is being made. */
    public static List<Path> awaitArchives(Path cacheHome) {
        Path cache = cacheHome.resolve("woestream");
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(5))
                .until(() -> named(cache, ".making").isEmpty());
        return named(cache, ".jsa");
    }

    /** The entries whose names end so; none if there is no such folder. */
    public static List<Path> named(Path folder, String ending) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> entry.toString().endsWith(ending))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
