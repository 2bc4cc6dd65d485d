package io.woestream.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.data.Row;
import io.woestream.files.SpecAndModelFiles;
import io.woestream.model.Model;
import io.woestream.testing.CliFixture;
import io.woestream.testing.SimulatedLoans;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NumberCounterTest {
    @RegisterExtension
    final CliFixture cli = new CliFixture();

    @Test
    void everyValueBesideACutIsCountedInItsOwnCellAndGroups() {
        Model model = SpecAndModelFiles.model(cli.train(SimulatedLoans.SPEC, cli.csv(SimulatedLoans.lines(1, 3000))));
        DriftCountsLayout layout = model.parts().driftLayout();
        double grouped = 0;
        for (int c = 0; c < layout.columns().size(); c++) {
            DriftCountsLayout.MonitoredColumn column = layout.columns().get(c);
            if (column.baseline() instanceof NumberBaseline baseline
                    && column.calibration().orElseThrow().watch instanceof RangeWatch watch) {
                double[] values = DoubleStream.concat(DoubleStream.of(baseline.cuts()), watch.cuts())
                        .flatMap(cut -> DoubleStream.of(Math.nextDown(cut), cut, Math.nextUp(cut), Double.NaN))
                        .toArray();
                for (double value : values) {
                    Row row = model.scorer().newRow();
                    Arrays.fill(row.numbers, value);
                    WindowCounts window = layout.newCounts();
                    layout.count(window, row, value, 1, new long[0]);

                    double[] cells = new double[baseline.counts().length];
                    cells[
                            Double.isNaN(value)
                                    ? cells.length - 1
                                    : (int) DoubleStream.of(baseline.cuts())
                                            .filter(cut -> value >= cut)
                                            .count()] = 1;
                    assertThat(layout.cellCounts(window, c)).startsWith(cells);
                    double[] groups = IntStream.range(0, watch.size())
                            .mapToDouble(group -> watch.groupsOf(value) >> group & 1)
                            .toArray();
                    assertThat(layout.groupCounts(window, c)).isEqualTo(groups);
                    grouped += DoubleStream.of(groups).sum();
                }
            }
        }
        assertThat(grouped).isPositive();
    }
}
