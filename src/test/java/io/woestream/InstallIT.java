package io.woestream;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.model.ModelProvenance;
import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import io.woestream.testing.ExternalTools;
import io.woestream.testing.LauncherFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The release archive, as someone would use it who has only Java. */
class InstallIT {
    @RegisterExtension
    final CliFixture lab = new CliFixture();

    @Test
    void theUnpackedArchiveRunsTheDemoFromADirectoryWithASpaceInItsName() throws IOException {
        Path home = unpack();
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertThat(jars).noneMatch(jar -> jar.getFileName().toString().matches(".*(pmml|junit|jmh|jazzer).*"));
        }

        CliRunner.Result demo = ExternalTools.run(
                new ProcessBuilder(home.resolve("bin/woestream").toString(), "demo")
                        .directory(Files.createDirectory(lab.path("some where")).toFile()),
                "");

        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.err()).isEmpty();
        assertThat(demo.out())
                .contains(
                        "review by the rule risky_terminal",
                        "TX_AMOUNT has drifted",
                        "13,200 of 13,200 payments scored");
    }

    @Test
    void aCommandPrintsTheSameWithItsClassesArchivedOrTheArchiveDamaged() throws IOException {
        Path home = unpack();
        Path model = Path.of("src/test/resources/frozen/2/performance-model.json");
        ProcessBuilder bins = new ProcessBuilder(home.resolve("bin/woestream").toString(), "bins", model.toString());
        bins.environment().put("XDG_CACHE_HOME", lab.path("cache").toString());
        CliRunner.Result expected =
                new CliRunner.Result(0, CliRunner.run("bins", model).out(), "");
        assertThat(ExternalTools.run(bins, "")).isEqualTo(expected);

        Path archive = LauncherFiles.awaitArchives(lab.path("cache")).get(0);
        assertThat(ExternalTools.run(bins, "")).isEqualTo(expected);

        byte[] whole = Files.readAllBytes(archive);
        Files.delete(archive);
        Files.write(archive, Arrays.copyOf(whole, whole.length / 2));
        assertThat(ExternalTools.run(bins, "")).isEqualTo(expected);
        assertThat(LauncherFiles.awaitArchives(lab.path("cache")))
                .singleElement()
                .matches(remade -> remade.toFile().length() > whole.length / 2);
    }

    private Path unpack() throws IOException {
        String release = "woestream-" + ModelProvenance.currentRelease();
        Path folder = Files.createDirectory(lab.path("my tools"));
        ExternalTools.ok("", "tar", "-xzf", "target/" + release + ".tar.gz", "-C", folder);
        return folder.resolve(release);
    }
}
