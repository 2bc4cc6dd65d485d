package io.woestream.stream.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.data.Row;
import io.woestream.features.history.HistoryRecorder;
import io.woestream.features.history.RetentionPolicy;
import io.woestream.files.SpecAndModelFiles;
import io.woestream.model.Model;
import io.woestream.testing.CliFixture;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One key's sliding window: each event is recorded, answered, trimmed and encoded for the store. Kafka's own cost, which
 * is the same on both sides, is left out, so it cannot flatter the ratio.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
// Otherwise only the larger key's heap grows while it is timed, and a virtual machine is slow to supply new pages.
@Fork(jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 3, time = 1)
public class HotKeyBench {
    private final StreamHistoryStore store =
            new StreamHistoryStore(new InMemoryKeyValueStore("history"), new AtomicLong());
    private final SplittableRandom random = new SplittableRandom(1);
    private HistoryRecorder recorder;
    private Row[] rows;
    private int amount;
    private int count;
    private long time = 1_500_000_000_000L;

    @Setup
    public void fill(org.openjdk.jmh.infra.BenchmarkParams run) {
        int events = run.getBenchmark().endsWith("million") ? 1_000_000 : 100;
        try (CliFixture cli = new CliFixture()) {
            Model model = SpecAndModelFiles.model(cli.train(
                    "time: t\nfeatures: [{type: group_window, subset: [x], by: [key], windows: [" + events
                            + "s], func: [count, mean, max], new_column_names: [count, mean, max]}]",
                    cli.csv("t,key,x / 2025-01-01,a,1")));
            recorder = new HistoryRecorder(List.of(model.plan().entity(List.of("key"))), RetentionPolicy.NOTHING);
            rows = new Row[] {model.scorer().newRow()};
            amount = model.plan().field("x").orElseThrow().slot();
            count = model.plan().field("count").orElseThrow().slot();
        }
        IntStream.range(0, 1_050_000).forEach(n -> event());
        assertThat(event()).isEqualTo(events);
    }

    @Benchmark
    public double million() {
        return event();
    }

    @Benchmark
    public double hundred() {
        return event();
    }

    private double event() {
        time += 1000;
        rows[0].numbers[amount] = random.nextInt(100_000) / 100.0;
        recorder.record(store, "hot", rows, new HistoryRecorder.EventContext(time, time, Long.MAX_VALUE, false));
        return rows[0].numbers[count];
    }
}
