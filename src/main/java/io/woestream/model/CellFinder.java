package io.woestream.model;

import io.woestream.binning.BinMap;
import io.woestream.binning.CellMap;
import io.woestream.binning.RangeFinder;
import io.woestream.data.Field;
import io.woestream.data.Row;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a row's cell in every predictor. A column that several predictors read is looked up once, in bins fine enough
 * for them all, and small tables turn that into each one's cell.
 */
final class CellFinder {
    private final BinMap[] columns;
    private final boolean hasPairs;
    // By column: most hold plain numbers, which go straight from their slot to their ranges.
    private final @Nullable RangeFinder[] plainRanges;
    private final int[] slots;

    // By predictor: which column each side reads, and what each of that column's fine bins adds to the cell's index.
    private final int[] firstColumn;
    private final int[] secondColumn;
    private final int[][] firstPart;
    private final int[][] secondPart;

    CellFinder(List<CellMap> maps) {
        hasPairs = maps.stream().anyMatch(map -> map.sides().size() > 1);
        Map<Field, List<BinMap>> byField = maps.stream()
                .flatMap(map -> map.sides().stream())
                .collect(Collectors.groupingBy(BinMap::field, LinkedHashMap::new, Collectors.toList()));
        List<Field> fields = List.copyOf(byField.keySet());
        columns = hasPairs
                ? byField.values().stream().map(BinMap::finerThanAll).toArray(BinMap[]::new)
                : maps.stream().map(map -> map.sides().get(0)).toArray(BinMap[]::new);
        plainRanges = new RangeFinder[columns.length];
        Arrays.setAll(plainRanges, column -> columns[column].plainRanges().orElse(null));
        slots = Arrays.stream(columns).mapToInt(map -> map.field().slot()).toArray();
        int predictors = hasPairs ? maps.size() : 0;
        firstColumn = new int[predictors];
        secondColumn = new int[predictors];
        firstPart = new int[predictors][];
        secondPart = new int[predictors][];
        for (int p = 0; p < predictors; p++) {
            CellMap map = maps.get(p);
            BinMap first = map.sides().get(0);
            BinMap last = map.sides().get(map.sides().size() - 1);
            firstColumn[p] = fields.indexOf(first.field());
            secondColumn[p] = fields.indexOf(last.field());
            // A single column is treated as a pair whose first side adds nothing.
            int stride = map.sides().size() > 1 ? map.stride(0) : 0;
            firstPart[p] = Arrays.stream(first.indexesOf(columns[firstColumn[p]]))
                    .map(bin -> bin * stride)
                    .toArray();
            secondPart[p] = last.indexesOf(columns[secondColumn[p]]);
        }
    }

    int columnCount() {
        return columns.length;
    }

    void fill(Row row, ScoreBuffer result) {
        int[] found = hasPairs ? result.columnBins : result.bins;
        for (int column = 0; column < columns.length; column++) {
            RangeFinder ranges = plainRanges[column];
            found[column] = ranges == null ? columns[column].indexOf(row) : ranges.indexOf(row.numbers[slots[column]]);
        }
        for (int p = 0; p < firstPart.length; p++) {
            result.bins[p] = firstPart[p][found[firstColumn[p]]] + secondPart[p][found[secondColumn[p]]];
        }
    }
}
