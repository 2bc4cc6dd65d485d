package io.woestream.drift;

import io.woestream.binning.RangeFinder;
import io.woestream.data.Numbers;
import io.woestream.data.Row;
import java.util.Arrays;
import java.util.List;

/** Counts a row's number columns into a window. It runs for every scored record, so all it needs is in flat arrays. */
final class NumberCounter {
    /** {@code slot} is -1 for the score. The indexes are those of {@link DriftCountsLayout}. */
    record Column(int slot, double mean, NumberPlaces places, int firstCell, int firstGroup) {}

    private final int[] slots;
    private final double[] means;
    private final RangeFinder[] ranges;
    private final int[] firstGroups;

    // By column and range, starting at the column's first entry.
    private final int[] firstEntries;
    private final int[] cells;
    private final long[] groups;

    NumberCounter(List<Column> columns) {
        slots = columns.stream().mapToInt(Column::slot).toArray();
        means = columns.stream().mapToDouble(Column::mean).toArray();
        ranges = columns.stream().map(column -> column.places().ranges()).toArray(RangeFinder[]::new);
        firstGroups = columns.stream().mapToInt(Column::firstGroup).toArray();
        firstEntries = new int[columns.size()];
        for (int c = 1; c < firstEntries.length; c++) {
            firstEntries[c] = firstEntries[c - 1] + columns.get(c - 1).places().cells().length;
        }
        cells = columns.stream()
                .flatMapToInt(column -> Arrays.stream(column.places().cells()).map(cell -> column.firstCell() + cell))
                .toArray();
        groups = columns.stream()
                .flatMapToLong(column -> Arrays.stream(column.places().groups()))
                .toArray();
    }

    void count(WindowCounts window, Row row, double score, double weight) {
        // The searches come first, so that the CPU need not wait for one to know where the next write goes.
        int[] entries = new int[slots.length];
        for (int c = 0; c < slots.length; c++) {
            entries[c] = firstEntries[c] + ranges[c].indexOf(slots[c] < 0 ? score : row.numbers[slots[c]]);
        }
        for (int c = 0; c < slots.length; c++) {
            double value = slots[c] < 0 ? score : row.numbers[slots[c]];
            if (Math.abs(value) <= Numbers.MAX_SAFE_MAGNITUDE) {
                double distance = value - means[c];
                int sums = firstGroups[c] - 2;
                window.add(sums, weight * distance);
                window.add(sums + 1, weight * distance * distance);
            }
        }
        for (int c = 0; c < slots.length; c++) {
            int entry = entries[c];
            long left = groups[entry];
            window.add(cells[entry], weight);
            for (; left != 0; left &= left - 1) {
                window.add(firstGroups[c] + Long.numberOfTrailingZeros(left), weight);
            }
        }
    }
}
