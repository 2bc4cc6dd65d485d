package io.woestream.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.files.SpecAndModelFiles;
import io.woestream.scorecard.Scorecard;
import io.woestream.testing.CliFixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScoreAdderTest {
    private static final int COLUMNS = 9;

    @RegisterExtension
    final CliFixture cli = new CliFixture();

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 4, 5, 9})
    void sumsAndReasonsAreThoseOfAddingAndSortingTheCells(int reasons) {
        SplittableRandom random = new SplittableRandom(reasons);
        List<String> lines = new ArrayList<>(List.of("a,b,c,d,e,f,g,h,i,y"));
        for (int row = 0; row < 1500; row++) {
            int[] values = random.ints(COLUMNS, 0, 3).toArray();
            lines.add(IntStream.of(values).mapToObj(value -> "v" + value + ",").collect(Collectors.joining())
                    + (random.nextInt(6, 16) < IntStream.of(values).sum() ? 1 : 0));
        }
        // Whole points make ties between predictors common.
        Model model = SpecAndModelFiles.model(cli.train(
                "target: {column: y, bad: 1}\nselection: none\nscorecard: {round: true, reasons: " + reasons + "}",
                cli.csv(lines)));
        Scorecard card = model.parts().scorecard().orElseThrow();
        ScoreAdder adder = new ScoreAdder(card);
        ScoreBuffer result = model.scorer().newResult();
        assertThat(result.bins).hasSize(COLUMNS);

        for (int row = 0; row < 500; row++) {
            Arrays.setAll(
                    result.bins,
                    p -> random.nextInt(card.predictors().get(p).map().cellCount()));
            adder.fill(result);

            IntToDoubleFunction cost = p -> card.bestPoints(p) - card.points(p, result.bins[p]);
            assertThat(Arrays.stream(result.reasons, 0, result.reasonCount)
                            .boxed()
                            .toList())
                    .isEqualTo(IntStream.range(0, COLUMNS)
                            .filter(p -> cost.applyAsDouble(p) > 0)
                            .boxed()
                            .sorted(Comparator.comparingDouble(p -> -cost.applyAsDouble(p)))
                            .limit(reasons)
                            .toList());
            assertThat(result.score).isEqualTo(card.score(result.bins));
            assertThat(result.logOdds).isEqualTo(card.logOdds(result.bins));
        }
    }
}
