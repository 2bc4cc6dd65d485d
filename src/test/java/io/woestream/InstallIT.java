package io.woestream;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.model.Provenance;
import io.woestream.testing.Cli;
import io.woestream.testing.Lab;
import io.woestream.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The release archive, as someone would use it who has only Java. */
class InstallIT {
    @RegisterExtension
    final Lab lab = new Lab();

    @Test
    void theUnpackedArchiveRunsTheDemoFromADirectoryWithASpaceInItsName() throws IOException {
        String release = "woestream-" + Provenance.currentRelease();
        Path folder = Files.createDirectory(lab.path("my tools"));
        Tools.ok("", "tar", "-xzf", "target/" + release + ".tar.gz", "-C", folder);
        try (Stream<Path> jars = Files.list(folder.resolve(release + "/lib"))) {
            assertThat(jars).noneMatch(jar -> jar.getFileName().toString().matches(".*(pmml|junit|jmh|jazzer).*"));
        }

        Cli.Result demo = Tools.run(
                new ProcessBuilder(folder.resolve(release + "/bin/woestream").toString(), "demo")
                        .directory(Files.createDirectory(lab.path("some where")).toFile()),
                "");

        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.err()).isEmpty();
        assertThat(demo.out()).contains("TX_AMOUNT has drifted", "13,200 of 13,200 payments scored");
    }
}
