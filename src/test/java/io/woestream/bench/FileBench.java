package io.woestream.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.woestream.cli.Main;
import io.woestream.files.Documents;
import io.woestream.testing.Lab;
import io.woestream.testing.Tools;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** Whole processes on files, started as bin/woestream starts them. */
final class FileBench {
    private static final List<String> JVM = List.of("-Xmx2g", "-XX:+UseParallelGC");

    private FileBench() {}

    static void againstScikitLearn(Results results) {
        try (Lab lab = new Lab()) {
            Path data = Wide.csv(lab, 5_000_000, false);
            double[] theirAuc = {0};
            double[][] seconds = Results.alternate(
                    2,
                    "s",
                    train(lab, data, "train"),
                    timed(
                            "pandas and scikit-learn",
                            () -> theirAuc[0] = Double.parseDouble(
                                    Tools.ok("", Tools.PYTHON, "src/test/resources/peers/train.py", data))));
            double ourAuc = Documents.model(lab.path("m.json"))
                    .fit()
                    .training()
                    .orElseThrow()
                    .auc();
            System.out.printf(Locale.ROOT, "  training AUC: ours %.4f, theirs %.4f%n", ourAuc, theirAuc[0]);
            assertThat(ourAuc).isCloseTo(theirAuc[0], within(0.02));
            results.ratio("train_vs_sklearn", seconds[1], seconds[0]);
        }
    }

    static void scaling(Results results) {
        try (Lab lab = new Lab()) {
            Path small = Wide.csv(lab, 500_000, false);
            Path large = Wide.csv(lab, 5_000_000, false);
            double[][] seconds = Results.alternate(
                    1, "s", train(lab, large, "train on 5,000,000 rows"), train(lab, small, "train on 500,000 rows"));
            results.ratio("train_ten_times_the_rows", seconds[0], seconds[1]);
            BiFunction<String, Path, Results.Side> score = (name, data) -> timed(
                    name,
                    () -> Tools.ok(
                            "",
                            Tools.java(
                                    List.of("-Xmx64m", "-XX:+UseParallelGC"),
                                    Main.class,
                                    "score",
                                    lab.path("m.json"),
                                    "--data",
                                    data,
                                    "--format",
                                    "jsonl",
                                    "-o",
                                    "/dev/null")));
            seconds = Results.alternate(
                    1,
                    "s",
                    score.apply("score 5,000,000 rows in 64 MB", large),
                    score.apply("score 500,000 rows in 64 MB", small));
            results.ratio("score_ten_times_the_rows", seconds[0], seconds[1]);
        }
    }

    private static Results.Side train(Lab lab, Path data, String name) {
        return timed(
                name,
                () -> Tools.ok(
                        "",
                        Tools.java(
                                JVM,
                                Main.class,
                                "train",
                                "--target",
                                "y",
                                "--bad",
                                1,
                                "--data",
                                data,
                                "-o",
                                lab.path("m.json"))));
    }

    private static Results.Side timed(String name, Runnable work) {
        return new Results.Side(name, () -> {
            long start = System.nanoTime();
            work.run();
            return (System.nanoTime() - start) / 1e9;
        });
    }
}
