package io.woestream.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import io.woestream.testing.ExternalTools;
import io.woestream.testing.LauncherFiles;
import io.woestream.testing.SharedData;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Small commands from the installed archive, against an earlier release's. A ratio of 0.5 is half the time. */
final class StartupBench {
    private static final String RELEASE = "91848c6";
    private static final int ROUNDS = 11;
    private static final int COLD_ROUNDS = 3;

    private final CliFixture lab;
    private final Path data = SharedData.file("germancredit.csv").toAbsolutePath();

    private StartupBench(CliFixture lab) {
        this.lab = lab;
    }

    /** RELEASE_ARCHIVE and CURRENT_ARCHIVE may each name an archive, which is otherwise built. */
    static void run(BenchmarkResults results) {
        try (CliFixture lab = new CliFixture()) {
            new StartupBench(lab).compare(results);
        }
    }

    private void compare(BenchmarkResults results) {
        Path earlier = install("RELEASE_ARCHIVE", () -> {
            Path tar = lab.fresh(".tar");
            ExternalTools.ok("", "git", "archive", "-o", tar, RELEASE);
            return unpack(tar, 0);
        });
        Path current = install("CURRENT_ARCHIVE", () -> Path.of("."));
        Path cache = lab.fresh("");
        List<Object> train =
                List.of("train", "--data", data, "--target", "creditability", "--bad", "bad", "-o", "model.json");
        List<Object> bins = List.of("bins", "model.json");
        seconds(earlier, cache, train);
        seconds(current, cache, train);
        for (List<Object> command : List.of(train, bins)) {
            Object name = command.get(0);
            double[][] warm = BenchmarkResults.alternate(
                    ROUNDS,
                    "s",
                    new BenchmarkResults.Side(name.toString(), () -> seconds(current, cache, command)),
                    new BenchmarkResults.Side(name + " of the release", () -> seconds(earlier, cache, command)));
            results.ratio("startup_" + name + "_vs_release", warm[0], warm[1]);
            double[][] cold = BenchmarkResults.alternate(
                    COLD_ROUNDS,
                    "s",
                    new BenchmarkResults.Side(
                            name + " with an empty cache", () -> seconds(current, lab.fresh(""), command)),
                    new BenchmarkResults.Side(name + " of the release", () -> seconds(earlier, cache, command)));
            results.ratio("startup_first_" + name + "_vs_release", cold[0], cold[1]);
        }
    }

    private Path install(String variable, Supplier<Path> sources) {
        String given = System.getenv(variable);
        if (given != null) {
            return unpack(Path.of(given), 1);
        }
        Path target = lab.fresh("");
        ExternalTools.ok(
                "",
                "mvn",
                "-B",
                "-q",
                "-Dquick",
                "-Dmaven.test.skip=true",
                "-Dwoestream.target=" + target,
                "-f",
                sources.get().resolve("pom.xml"),
                "package");
        return unpack(LauncherFiles.named(target, ".tar.gz").get(0), 1);
    }

    private Path unpack(Path archive, int outerFolders) {
        Path folder = lab.fresh("");
        ExternalTools.ok("", "mkdir", folder);
        ExternalTools.ok("", "tar", "-xf", archive, "-C", folder, "--strip-components=" + outerFolders);
        return folder;
    }

    /** It then waits for any archive of classes that is being made, which would slow the next command. */
    private static double seconds(Path install, Path cache, List<Object> command) {
        ProcessBuilder process = new ProcessBuilder(CliRunner.words(install.resolve("bin/woestream"), command))
                .directory(install.toFile());
        process.environment().put("XDG_CACHE_HOME", cache.toString());
        long start = System.nanoTime();
        CliRunner.Result result = ExternalTools.run(process, "");
        double seconds = (System.nanoTime() - start) / 1e9;
        assertThat(result.status()).as(result.err()).isZero();
        LauncherFiles.awaitArchives(cache);
        return seconds;
    }
}
