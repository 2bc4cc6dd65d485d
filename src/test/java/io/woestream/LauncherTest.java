package io.woestream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import io.woestream.testing.ExternalTools;
import io.woestream.testing.LauncherFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What bin/woestream asks of Java, shown by a stand-in that prints its arguments. InstallIT has a real JVM. */
class LauncherTest {
    private static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";
    private static final String SHARED = "-XX:SharedArchiveFile=";
    private static final String JAVA = """
            #!/bin/sh
            case "$*" in
              *SampleCommands*) echo attempt >>"$HOME/attempts"; [ ! -e "$HOME/fail" ] ;;
              *-Xshare:dump*) echo "$*" >new.jsa ;;
              *) echo "$* ${WOESTREAM_CACHE:+inherited}" ;;
            esac
            """;

    @RegisterExtension
    final CliFixture lab = new CliFixture();

    private final Map<String, String> environment = new HashMap<>();
    private Path install;
    private Path cacheHome;

    @BeforeEach
    void install() throws IOException {
        install = Files.createDirectories(lab.path("my tools/lib")).getParent();
        ExternalTools.ok("", "cp", "-R", "bin", install);
        for (String jar : List.of("woestream", "picocli", "jackson-core", "hipparchus-core", "other")) {
            Files.writeString(install.resolve("lib/" + jar + "-1.jar"), jar);
        }
        Files.writeString(Files.createDirectories(lab.path("jdk/lib")).resolve("modules"), "17");
        Path java = Files.writeString(Files.createDirectory(lab.path("jdk/bin")).resolve("java"), JAVA);
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
        cacheHome = Files.createDirectory(lab.path("home")).resolve(".cache");
        environment.putAll(Map.of(
                "PATH",
                System.getenv("PATH"),
                "HOME",
                lab.path("home").toString(),
                "JAVA_HOME",
                lab.path("jdk").toString()));
    }

    @Test
    void anArchiveServesOnlyTheJdkJarsAndHeapThatItWasMadeFor() throws IOException {
        assertMakesAndThenUsesAnArchive();
        assertThat(Files.getPosixFilePermissions(cacheHome.resolve("woestream")))
                .isEqualTo(PosixFilePermissions.fromString("rwx------"));
        environment.put("CLASSPATH", "plugin.jar");
        assertThat(launch("bins")).contains(SHARED, "/lib/*:plugin.jar");
        assertThat(launch("run")).doesNotContain(SHARED, QUICK_COMPILER);

        Files.writeString(lab.path("jdk/lib/modules"), "21.0");
        assertMakesAndThenUsesAnArchive();
        Files.writeString(install.resolve("lib/other-1.jar"), "upgraded");
        assertMakesAndThenUsesAnArchive();
        install = Files.move(install, lab.path("moved"));
        assertMakesAndThenUsesAnArchive();
        environment.put("JAVA_OPTS", "-Xmx40g -Dpassword=secret");
        assertThat(launch("bins")).doesNotContain(SHARED);
        assertThat(LauncherFiles.awaitArchives(cacheHome))
                .hasSize(4)
                .map(CliFixture::read)
                .anyMatch(made -> made.contains("-Xmx40g"))
                .noneMatch(made -> made.contains("secret"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "WOESTREAM_CACHE=off",
                "HOME=",
                "HOME=/no/such/home",
                "XDG_CACHE_HOME=relative",
                "JAVA_OPTS=-Xshare:off",
                "JAVA_TOOL_OPTIONS=-javaagent:a.jar"
            })
    void nothingIsKeptWhereThatIsUnwantedOrImpossible(String setting) {
        String[] pair = setting.split("=", 2);
        environment.put(pair[0], pair[1]);
        assertThat(launch("bins")).doesNotContain(SHARED, "inherited");
        assertThat(cacheHome).doesNotExist();
        assertThat(lab.path("relative")).doesNotExist();
    }

    @Test
    void aFolderThatOthersMayWriteToIsNotTrusted() throws IOException {
        assertMakesAndThenUsesAnArchive();
        Files.setPosixFilePermissions(cacheHome.resolve("woestream"), PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThat(launch("bins")).doesNotContain(SHARED);
    }

    @Test
    void anAttemptThatDidNotFinishIsRepeatedOnlyAfterAPause() throws IOException {
        Path fail = Files.createFile(lab.path("home/fail"));
        Path attempts = lab.path("home/attempts");
        launch("bins");
        await().until(() -> Files.exists(attempts));
        assertThat(launch("bins")).doesNotContain(SHARED);
        Files.setLastModifiedTime(
                LauncherFiles.named(cacheHome.resolve("woestream"), ".making").get(0),
                java.nio.file.attribute.FileTime.fromMillis(0));
        Files.delete(fail);
        assertMakesAndThenUsesAnArchive();
        assertThat(Files.readAllLines(attempts)).hasSize(2);
    }

    @Test
    void onlyBriefWorkGoesWithoutTheOptimisingCompiler() {
        environment.put("WOESTREAM_CACHE", "off");
        Path small = lab.write(".csv", "a\n1\n");
        Path large = lab.write(".csv", new byte[600_000]);
        assertThat(List.of(
                        launch("bins", "m.json"),
                        launch("train", "--data", small),
                        launch("train", "--data=" + small, "--spec", lab.write(".yaml", "name: a"))))
                .allMatch(line -> line.contains(QUICK_COMPILER));
        assertThat(List.of(
                        launch("train", "--data", large),
                        launch("score", "--data=" + large),
                        launch("score", "--data", "-"),
                        launch("score", "--data", lab.write(".parquet", "")),
                        launch("train", "--data", small, "--folds", 5),
                        launch("train", "--data", small, "--spec", lab.write(".yaml", "scorecard: {method: boosted}")),
                        launch("--debug", "run", "cards"),
                        launch("pull", "cards")))
                .noneMatch(line -> line.contains(QUICK_COMPILER));
    }

    private void assertMakesAndThenUsesAnArchive() {
        assertThat(launch("bins")).doesNotContain(SHARED);
        LauncherFiles.awaitArchives(cacheHome);
        assertThat(launch("bins")).contains(SHARED + cacheHome);
    }

    private String launch(Object... args) {
        ProcessBuilder process = new ProcessBuilder(CliRunner.words(install.resolve("bin/woestream"), List.of(args)))
                .directory(lab.path("").toFile());
        process.environment().clear();
        process.environment().putAll(environment);
        CliRunner.Result result = ExternalTools.run(process, "");
        assertThat(result.err()).isEmpty();
        assertThat(result.out()).contains("io.woestream.cli.Main " + args[0]);
        return result.out();
    }
}
