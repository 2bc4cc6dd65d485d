package io.woestream.binning;

import io.woestream.data.Field;
import io.woestream.data.Numbers;
import io.woestream.data.Row;
import io.woestream.data.table.ColumnTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A column's fitted bins, and the look-up from a value to the index of its bin. The missing bin is always last. A
 * category that training never saw gets the index just past it, {@link #unseenIndex()}.
 */
public final class BinMap implements CellMap {
    public static final String MISSING_LABEL = "<missing>";
    public static final String UNSEEN_LABEL = "<unseen>";

    private final Field field;
    private final ClosedSide closed;
    private final double[] cuts;
    private final RangeFinder ranges;
    private final List<Bin> bins;
    private final UnseenPolicy unseen;
    private final int catchAll;
    private final int missingJoins;
    private final int missing;
    private final Map<String, Integer> byMember = new HashMap<>();
    private final double[] codes;
    private final int[] codeBins;

    /**
     * {@code catchAll} is the index of the bin that takes unlisted categories, or -1 if they count as unseen. {@code
     * missingJoins} is that of the bin that takes missing values, or -1 if they have their own.
     */
    BinMap(
            Field field,
            ClosedSide closed,
            double[] cuts,
            List<Bin> bins,
            UnseenPolicy unseen,
            int catchAll,
            int missingJoins) {
        this.field = field;
        this.closed = closed;
        this.cuts = cuts;
        this.bins = List.copyOf(bins);
        this.unseen = unseen;
        this.catchAll = catchAll;
        this.missingJoins = missingJoins;
        this.missing = missingJoins >= 0 ? missingJoins : bins.size() - 1;
        ranges = new RangeFinder(closed, cuts, missing);
        for (int index = 0; index < bins.size(); index++) {
            for (String member : bins.get(index).members()) {
                byMember.put(member, index);
            }
        }
        List<Map.Entry<String, Integer>> special = isCategorical() ? List.of() : List.copyOf(byMember.entrySet());
        codes = special.stream()
                .mapToDouble(code -> Numbers.parse(code.getKey()))
                .toArray();
        codeBins = special.stream().mapToInt(Map.Entry::getValue).toArray();
    }

    /** Bins that tell apart whatever any of these maps of one column does. They serve only for look-ups. */
    public static BinMap finerThanAll(List<BinMap> maps) {
        BinMap any = maps.get(0);
        double[] cuts = maps.stream()
                .flatMapToDouble(map -> Arrays.stream(map.cuts))
                .sorted()
                .distinct()
                .toArray();
        BiFunction<Bin.Kind, List<String>, Bin> empty = (kind, members) -> new Bin(kind, "", members, 0, 0, 0, 0);
        List<Bin> bins = new ArrayList<>(
                Collections.nCopies(any.isCategorical() ? 0 : cuts.length + 1, empty.apply(Bin.Kind.RANGE, List.of())));
        maps.stream()
                .flatMap(map -> map.byMember.keySet().stream())
                .distinct()
                .forEach(member -> bins.add(empty.apply(Bin.Kind.SPECIAL, List.of(member))));
        bins.add(empty.apply(Bin.Kind.MISSING, List.of()));
        return new BinMap(any.field, any.closed, cuts, bins, any.unseen, -1, -1);
    }

    /** For each index of a finer map of the same column, the index that its values have here. */
    public int[] indexesOf(BinMap finer) {
        int unlisted = catchAll >= 0 ? catchAll : unseenIndex();
        int[] indexes = new int[finer.cellCount()];
        for (int index = 0; index < finer.bins.size(); index++) {
            Bin bin = finer.bins.get(index);
            indexes[index] = switch (bin.kind()) {
                case RANGE -> index == 0 ? 0 : ClosedSide.LEFT.rangeOf(cuts, finer.cuts[index - 1]);
                case MISSING -> missing;
                default ->
                    bin.members().isEmpty() ? unlisted : indexOf(bin.members().get(0));
            };
        }
        indexes[finer.unseenIndex()] = unlisted;
        return indexes;
    }

    @Override
    public String name() {
        return field.name();
    }

    @Override
    public List<BinMap> sides() {
        return List.of(this);
    }

    @Override
    public int cellCount() {
        return bins.size() + 1;
    }

    @Override
    public int cellOf(int bin) {
        return bin;
    }

    /** How many bins are ranges or groups of categories. They come first. */
    public int ordinaryBins() {
        return (int) bins.stream()
                .filter(bin -> bin.kind() == Bin.Kind.RANGE || bin.kind() == Bin.Kind.CATEGORIES)
                .count();
    }

    public Field field() {
        return field;
    }

    public boolean isCategorical() {
        return field.type().isCategorical();
    }

    public ClosedSide closed() {
        return closed;
    }

    public double[] cuts() {
        return cuts.clone();
    }

    @Override
    public List<Bin> bins() {
        return bins;
    }

    public UnseenPolicy unseen() {
        return unseen;
    }

    public int catchAll() {
        return catchAll;
    }

    int missingJoins() {
        return missingJoins;
    }

    /** The bin of a missing value. */
    public int missingIndex() {
        return missing;
    }

    /** Whether the bins say what to do with a missing value, because training saw one or the spec pooled it. */
    public boolean expectsMissing() {
        return missingJoins >= 0 || bins.get(missing).count() > 0;
    }

    public int unseenIndex() {
        return bins.size();
    }

    /** The number of indexes that a look-up can return, including the unseen index where that is possible. */
    public int reachableBins() {
        return bins.size() + (isCategorical() && catchAll < 0 ? 1 : 0);
    }

    /**
     * Whether some bins hold only goods or only bads, and at most one holds both. A regression on this WOE has no best
     * coefficient: a larger one always fits better.
     */
    public boolean separates() {
        List<Bin> used = bins.stream().filter(bin -> bin.count() > 0).toList();
        double highestWithBads = used.stream()
                .filter(bin -> bin.bad() > 0)
                .mapToDouble(Bin::woe)
                .max()
                .orElse(0);
        double lowestWithGoods = used.stream()
                .filter(bin -> bin.good() > 0)
                .mapToDouble(Bin::woe)
                .min()
                .orElse(0);
        return highestWithBads <= lowestWithGoods
                && used.stream().map(Bin::woe).distinct().count() > 1;
    }

    public int indexOf(Row row) {
        return isCategorical() ? indexOf(row.category(field)) : indexOf(row.numbers[field.slot()]);
    }

    public int indexOf(ColumnTable table, int row) {
        return isCategorical() ? indexOf(table.category(field, row)) : indexOf(table.numbers(field)[row]);
    }

    public int indexOf(double value) {
        for (int i = 0; i < codes.length; i++) {
            if (codes[i] == value) {
                return codeBins[i];
            }
        }
        return ranges.indexOf(value);
    }

    /** The look-up of a number column with no special codes, whose bins are just its ranges and the missing values. */
    public Optional<RangeFinder> plainRanges() {
        return isCategorical() || codes.length > 0 ? Optional.empty() : Optional.of(ranges);
    }

    public int indexOf(@Nullable String category) {
        if (category == null) {
            return missing;
        }
        Integer listed = byMember.get(category);
        return listed != null ? listed : catchAll >= 0 ? catchAll : unseenIndex();
    }

    @Override
    public String label(int index) {
        return index == unseenIndex() ? UNSEEN_LABEL : bins.get(index).label();
    }

    /** The WOE of each bin by index, followed by the WOE of unseen categories. */
    @Override
    public double[] woes() {
        double ofUnseen = switch (unseen) {
            case NEUTRAL -> 0;
            case MISSING -> bins.get(missing).woe();
            case WORST -> Bin.lowestWoe(bins);
        };
        return DoubleStream.concat(bins.stream().mapToDouble(Bin::woe), DoubleStream.of(ofUnseen))
                .toArray();
    }
}
