package io.woestream.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.woestream.files.SpecAndModelFiles;
import io.woestream.testing.ChildProcess;
import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import io.woestream.testing.ExternalTools;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Whole processes on files, started by bin/woestream without its cache of classes. */
final class FileBench {
    private static final String LAUNCHER = "bin/woestream";
    private static final int SCORED_ROWS = 1_000_000;

    private FileBench() {}

    /** The launcher builds the product at its first use, which is no part of any round. */
    static void buildLauncher() {
        ExternalTools.ok("", "env", "WOESTREAM_CACHE=off", LAUNCHER, "--version");
    }

    static void againstScikitLearn(BenchmarkResults results) {
        try (CliFixture lab = new CliFixture()) {
            Path data = WideRows.csv(lab, 5_000_000, false);
            double[] theirAuc = {0};
            double[][] seconds = BenchmarkResults.alternate(
                    3,
                    "s",
                    timed("train", () -> train(lab, data)),
                    timed(
                            "pandas and scikit-learn",
                            () -> theirAuc[0] = Double.parseDouble(ExternalTools.ok(
                                    "", ExternalTools.PYTHON, "src/test/resources/peers/train.py", data))));
            double ourAuc = SpecAndModelFiles.model(lab.path("m.json"))
                    .parts()
                    .training()
                    .orElseThrow()
                    .auc();
            System.out.printf(Locale.ROOT, "  training AUC: ours %.4f, theirs %.4f%n", ourAuc, theirAuc[0]);
            assertThat(ourAuc).isCloseTo(theirAuc[0], within(0.02));
            results.ratio("train_vs_sklearn", seconds[1], seconds[0]);
        }
    }

    /** We write every bin, WOE and reason too, and DuckDB only the id, score, probability and decision. */
    static void againstDuckDb(BenchmarkResults results) {
        try (CliFixture lab = new CliFixture()) {
            Path model = lab.train("name: wide\n" + WideRows.SPEC, WideRows.csv(lab, 20_000, true));
            Path query = lab.path("model.sql");
            CliRunner.ok("export", model, "-o", query, "--table", DuckDbScoring.TABLE);
            Path data = WideRows.csv(lab, SCORED_ROWS, true);
            Path ours = lab.path("ours.csv");
            Path theirs = lab.path("theirs.csv");
            double[][] seconds = BenchmarkResults.alternate(
                    3,
                    "s",
                    timed("score", () -> woestream(lab, "2g", "score", model, "--data", data, "-o", ours)),
                    timed(
                            "DuckDB with the SQL export",
                            () -> ExternalTools.ok(
                                    "", ExternalTools.java(List.of(), DuckDbScoring.class, query, data, theirs))));
            double[] scores = scoresById(ours);
            assertThat(Arrays.mismatch(scores, scoresById(theirs))).isEqualTo(-1);
            assertThat(DoubleStream.of(scores).min().orElseThrow()).isPositive();
            results.ratio("score_vs_duckdb", seconds[1], seconds[0]);
        }
    }

    static void growth(BenchmarkResults results) {
        try (CliFixture lab = new CliFixture()) {
            Path small = WideRows.csv(lab, 500_000, false);
            Path large = WideRows.csv(lab, 5_000_000, false);
            train(lab, large)
                    .printAs("train on 5,000,000 rows")
                    .compareWith(
                            train(lab, small).printAs("train on 500,000 rows"), "train_ten_times_the_rows", results);
            Function<Path, ProcessCost> score = data -> woestream(
                    lab, "64m", "score", lab.path("m.json"), "--data", data, "--format", "jsonl", "-o", "/dev/null");
            score.apply(large)
                    .printAs("score 5,000,000 rows in 64 MB")
                    .compareWith(
                            score.apply(small).printAs("score 500,000 rows in 64 MB"),
                            "score_ten_times_the_rows",
                            results);
        }
    }

    private static double[] scoresById(Path file) {
        double[] scores = new double[SCORED_ROWS];
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
            rows.forEach(
                    row -> scores[Integer.parseInt(row.getField("id"))] = Double.parseDouble(row.getField("score")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return scores;
    }

    private static ProcessCost train(CliFixture lab, Path data) {
        return woestream(lab, "2g", "train", "--target", "y", "--bad", 1, "--data", data, "-o", lab.path("m.json"));
    }

    private static ProcessCost woestream(CliFixture lab, String heap, Object... args) {
        return ProcessCost.of(() -> ChildProcess.start(
                lab.fresh(".log"), "env", "WOESTREAM_CACHE=off", "JAVA_OPTS=-Xmx" + heap, LAUNCHER, List.of(args)));
    }

    private static BenchmarkResults.Side timed(String name, Runnable work) {
        return new BenchmarkResults.Side(name, () -> {
            long start = System.nanoTime();
            work.run();
            return (System.nanoTime() - start) / 1e9;
        });
    }
}
