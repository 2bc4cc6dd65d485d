package io.woestream.drift;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.binary.ByteReader;
import io.woestream.binary.ByteWriter;
import io.woestream.data.ColumnType;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.document.OptionReader;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One column, whose two ranges each held half of the training rows. */
class AlertTrackerTest {
    private static final DriftConfig DEFAULTS = DriftConfig.from(OptionReader.of(Optional.empty()));

    private final AlertTracker tracker = new AlertTracker();

    @Test
    void aColumnThatHoversAtTheWarningLevelFiresOnceAndResolvesOnce() {
        assertThat(states(500, 330, 360, 330, 360, 335, 500, 500))
                .containsExactly("-", "firing", "-", "-", "-", "-", "resolved", "-");
    }

    @Test
    void aColumnJustUnderTheLevelResolvesAtTheSixthWindow() {
        assertThat(states(330, 360, 360, 360, 360, 360, 360))
                .containsExactly("firing", "-", "-", "-", "-", "-", "resolved");
    }

    /** The PSI is 0.12 at 330 low rows and 0.42 at 200. */
    @ParameterizedTest
    @CsvSource({"330, warning", "200, critical"})
    void severityFollowsPsi(int lowRows, String severity) {
        assertThat(tracker.update(window("x", lowRows), DEFAULTS))
                .map(Alert::severity)
                .containsExactly(severity);
    }

    @Test
    void aColumnThatTheNextModelLacksIsResolved() {
        tracker.update(window("x", 200), DEFAULTS);
        assertThat(tracker.update(window("y", 500), DEFAULTS))
                .containsExactly(new Alert(
                        "m",
                        "v",
                        "x",
                        "resolved",
                        "info",
                        0,
                        1,
                        1000,
                        0,
                        1,
                        "x is not watched by version v.",
                        Alert.DRIFT));
    }

    @Test
    void storedStateKeepsAnAlertFromFiringTwice() {
        assertThat(states(330, 360)).containsExactly("firing", "-");
        ByteWriter out = new ByteWriter();
        tracker.write(out);
        assertThat(out.toBytes()).containsExactly(2, 2, 'x', 2);
        assertThat(AlertTracker.read(new ByteReader(out.toBytes(), 0)).update(window("x", 330), DEFAULTS))
                .isEmpty();
    }

    private List<String> states(int... lowRows) {
        return Arrays.stream(lowRows)
                .mapToObj(low -> tracker.update(window("x", low), DEFAULTS).stream()
                        .map(Alert::state)
                        .findFirst()
                        .orElse("-"))
                .toList();
    }

    private static WindowReport window(String column, int lowRows) {
        DriftCountsLayout layout = new DriftCountsLayout(List.of(new DriftCountsLayout.MonitoredColumn(
                new Field(column, ColumnType.NUMBER, 0),
                new NumberBaseline(new double[] {0}, new double[] {5000, 5000, 0}, 0, 1))));
        WindowCounts counts = layout.newCounts();
        Row row = new Row(1);
        for (int n = 0; n < 1000; n++) {
            row.numbers[0] = n < lowRows ? -1 : 1;
            layout.count(counts, row, Double.NaN, 1, new long[0]);
        }
        return WindowReport.of(new WindowReport.Span("m", "v", 0, 1), layout, DEFAULTS, counts.toBytes(), 0);
    }
}
