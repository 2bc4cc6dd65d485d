package io.woestream.drift;

import static io.woestream.testing.DriftFixture.csv;
import static io.woestream.testing.DriftFixture.share;
import static io.woestream.testing.DriftFixture.windows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.woestream.data.Row;
import io.woestream.files.SpecAndModelFiles;
import io.woestream.model.Model;
import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurgeTest {
    private static final String TARGET = "target: {column: y, bad: 1}\n";

    @RegisterExtension
    final CliFixture cli = new CliFixture();

    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void aRiskyBinThatGrowsInsideADecileIsNamedAndSoAreTheWorstScores() {
        Path model = cli.train(TARGET, amounts(20_000, 0.003));
        List<JsonNode> attacked = windows(model, amounts(20_000, 0.025), "--rows", 4000);
        assertThat(attacked).hasSize(5).allSatisfy(window -> {
            assertThat(window.at("/columns/x/psi").asDouble()).isLessThan(0.1);
            assertThat(window.at("/columns/x/surges").findValuesAsText("label"))
                    .anyMatch(label -> label.endsWith(",Inf]"));
            assertThat(window.at("/score/surges/0/label").asText()).startsWith("the worst scores");
        });
        assertThat(share(attacked, "/drifted")).isEqualTo(1);
        assertThat(share(windows(model, amounts(40_000, 0.003), "--rows", 400), "/drifted"))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "200, S7, 0.03, S7",
        "200, new shop, 0.02, one rare or new category",
        "1500, S1499, 0.04, S1499",
        "5000, S7, 0.04, one rare or new category",
        "5000, Málaga, 0.04, one rare or new category",
        "3, new shop, 0.01, one rare or new category"
    })
    void oneCategoryIsCaughtHoweverRareItWasAndNamedIfTheModelListsIt(
            int shops, String shop, double share, String name) {
        Path model = cli.train("types: {shop: text}\npredictors: [shop]", shops(20_000, shops, "", 0));
        assertThat(CliRunner.ok("drift", model, "--data", shops(4000, shops, shop, share)))
                .contains("1 of 1 windows drifted", name + " rose from");
        assertThat(share(windows(model, shops(20_000, shops, "", 0), "--rows", 1000), "/drifted"))
                .isZero();
    }

    @Test
    void aRiskyBinOfManyCategoriesIsWatchedAsAWhole() {
        DoubleFunction<Path> file = risky -> csv(
                cli,
                "shop,y",
                20_000,
                row -> random.nextDouble() < risky
                        ? "R" + random.nextInt(20) + "," + outcome(0.8)
                        : "S" + random.nextInt(40) + "," + outcome(0.03));
        Path model = cli.train(TARGET, file.apply(0.01));
        assertThat(windows(model, file.apply(0.04))
                        .get(0)
                        .at("/columns/shop/surges/0/label")
                        .asText())
                .contains("R");
    }

    @Test
    void tasksCountsMergeToTheSameReportInAnyOrder() {
        Model model = SpecAndModelFiles.model(cli.train("", shops(2000, 20, "", 0)));
        DriftCountsLayout layout = model.parts().driftLayout();
        WindowCounts whole = layout.newCounts();
        List<WindowCounts> parts =
                new ArrayList<>(Stream.generate(layout::newCounts).limit(7).toList());
        Row row = model.scorer().newRow();
        for (int n = 0; n < 3000; n++) {
            row.texts[0] = n % 20 == 0 ? "thief" : n % 20 == 1 ? "new" + n : "S" + random.nextInt(20);
            layout.count(whole, row, Double.NaN, 1, new long[0]);
            layout.count(parts.get(random.nextInt(7)), row, Double.NaN, 1, new long[0]);
        }
        Function<byte[], WindowReport> report = counts -> WindowReport.of(
                new WindowReport.Span("m", "v", 0, 1), layout, model.spec().drift(), counts, 0);
        assertThat(report.apply(whole.toBytes())
                        .columns()
                        .get(0)
                        .surges()
                        .get(0)
                        .label())
                .isEqualTo("one rare or new category");
        for (int seed = 0; seed < 20; seed++) {
            Collections.shuffle(parts, new Random(seed));
            assertThat(report.apply(parts.stream()
                            .map(WindowCounts::toBytes)
                            .reduce(WindowCounts::merge)
                            .orElseThrow()))
                    .isEqualTo(report.apply(whole.toBytes()));
        }
        assertThat(whole.byteCount()).isLessThan(1024);
    }

    /** Ten rows, each in the window by the toss of a coin. */
    @Test
    void theTestOfARiseIsBinomial() {
        assertThat(DriftStatistics.risePValue(0.002, 1000, 0.008, 1000, 0))
                .isCloseTo((45 + 10 + 1) / 1024.0, within(1e-9));
    }

    private Path amounts(int rows, double large) {
        return csv(
                cli,
                "x,y",
                rows,
                row -> random.nextDouble() < large
                        ? (220 + random.nextInt(100)) + "," + outcome(0.9)
                        : random.nextInt(200) + "," + outcome(0.02));
    }

    private Path shops(int rows, int shops, String surging, double share) {
        return csv(cli, "shop", rows, row -> random.nextDouble() < share ? surging : "S" + random.nextInt(shops));
    }

    private int outcome(double badRate) {
        return random.nextDouble() < badRate ? 1 : 0;
    }
}
