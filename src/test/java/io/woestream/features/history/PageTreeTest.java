package io.woestream.features.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.binary.ByteWriter;
import io.woestream.data.ColumnType;
import io.woestream.data.Field;
import io.woestream.data.Row;
import io.woestream.data.RowFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Enough events for several levels of pages, with late ones and expiry, against a plain list. */
class PageTreeTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 20})
    void windowsMatchARecount(int latePercent) {
        Random random = new Random(latePercent);
        StoredColumn source = StoredColumn.of("x", false, 0);
        List<Field> outputs = IntStream.rangeClosed(1, 6)
                .mapToObj(slot -> new Field("f" + slot, ColumnType.NUMBER, slot))
                .toList();
        List<WindowFunction> functions = List.of(WindowFunction.COUNT, WindowFunction.SUM, WindowFunction.MAX);
        List<HistoryQuery.Window> windows = List.of(
                new HistoryQuery.Window(source.column(), 7000, 0, functions, outputs.subList(0, 3)),
                new HistoryQuery.Window(source.column(), 900, 2500, functions, outputs.subList(3, 6)));
        HistoryRecorder recorder = new HistoryRecorder(
                List.of(Optional.of(new EntityPlan(
                        List.of("k"), List.of(), List.of(source), List.copyOf(windows), Optional.empty()))),
                RetentionPolicy.NOTHING);
        HistoryStore store = new MemoryHistoryStore();
        List<long[]> events = new ArrayList<>();
        for (int n = 0; n < 25_000; n++) {
            long time = n - (random.nextInt(100) < latePercent ? random.nextInt(1000) : 0);
            Row row = new Row(7);
            row.numbers[0] = random.nextInt(1_000_000);
            events.add(new long[] {time, (long) row.numbers[0]});
            recorder.record(
                    store,
                    "k",
                    new Row[] {row},
                    new HistoryRecorder.EventContext(time, n - 1000, Long.MAX_VALUE, false));
            for (HistoryQuery.Window window : n % 13 == 0 ? windows : List.<HistoryQuery.Window>of()) {
                long to = time - window.delay();
                LongSummaryStatistics inside = events.stream()
                        .filter(event -> event[0] > to - window.length() && event[0] <= to)
                        .mapToLong(event -> event[1])
                        .summaryStatistics();
                assertThat(window.outputs())
                        .map(field -> row.numbers[field.slot()])
                        .containsExactly(
                                (double) inside.getCount(),
                                (double) inside.getSum(),
                                inside.getCount() == 0 ? Double.NaN : inside.getMax());
            }
            assertThat(row.has(RowFlag.SHORT_HISTORY)).isFalse();
        }
        assertThat(store.header("k").events()).isLessThan(8200);
    }

    @Test
    void aPageThatReusesItsEarlierVersionIsWrittenAsAFreshOneAndSumsItsChildren() {
        Random random = new Random(1);
        HistoryStore store = new MemoryHistoryStore();
        EntityTimeline timeline = new EntityTimeline(store, "k");
        EventValues event = new EventValues(new long[] {2});
        for (int n = 0; n < 7000; n++) {
            event.time = n - (random.nextInt(200) == 0 ? random.nextInt(400) : 0);
            event.numbers[0] = 1;
            timeline.add(event);
            for (PageRef ref = timeline.header.root;
                    ref != null && store.page("k", ref.page()) instanceof InnerPage inner;
                    ref = inner.children().get(inner.children().size() - 1)) {
                assertThat(HistoryFormat.writePage(inner, new ByteWriter()))
                        .isEqualTo(HistoryFormat.writePage(new InnerPage(inner.children()), new ByteWriter()));
                assertThat(inner.refTo(0).aggregates()[0].sum.value()).isEqualTo((double)
                        inner.children().stream().mapToLong(PageRef::events).sum());
            }
        }
    }
}
