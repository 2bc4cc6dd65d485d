package io.woestream.bench;

import io.woestream.files.Documents;
import io.woestream.kafka.Registry;
import io.woestream.kafka.Settings;
import io.woestream.model.Model;
import io.woestream.testing.Avro;
import io.woestream.testing.Cli;
import io.woestream.testing.DevProcess;
import io.woestream.testing.Jpmml;
import io.woestream.testing.Live;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericRecord;
import static org.assertj.core.api.Assertions.assertThat;

/** The pairs that need a broker. Every side has 4 partitions, one stream thread and exactly-once, unless it says otherwise. */
record StreamBench(DevProcess dev, Results results) {
    private static final int WIDE_RECORDS = 600_000;
    private static final int HISTORY_RECORDS = 1_000_000;
    private static final int ENTITIES = 100_000;
    private static final Map<String, String> LOW_LATENCY = Map.of("commit.interval.ms", "10", "producer.linger.ms", "0", "poll.ms", "5");

    void run(List<String> chosen) {
        try (Live wide = application(); Live history = application()) {
            if (chosen.stream().anyMatch(List.of("stream", "latency", "more")::contains)) {
                wide(wide, chosen);
            }
            if (chosen.contains("history")) {
                history(history);
            }
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private void wide(Live live, List<String> chosen) {
        Path file = live.train(Wide.SPEC, Wide.csv(live.lab, 20_000, true));
        live.ok("publish", file);
        live.send(Wide.csv(live.lab, WIDE_RECORDS, true), "--key", "id");
        Race race = new Race(live);
        List<byte[]> outputs = new ArrayList<>();
        race.throughput(Race.PRODUCT, WIDE_RECORDS, outputs, Map.of());
        Race.Contender copying = Race.baseline(settings -> Baselines.passThrough(settings, outputs));
        race.throughput(copying, WIDE_RECORDS, new ArrayList<>(), Map.of());
        if (chosen.contains("stream")) {
            Race.Contender jpmml = jpmml(live, file, Arrays.copyOf(outputs.get(0), 5));
            List<byte[]> theirs = new ArrayList<>();
            race.throughput(jpmml, WIDE_RECORDS / 2, theirs, Map.of());
            assertThat(IntStream.range(0, outputs.size()).filter(i -> !Arrays.equals(outputs.get(i), theirs.get(i)) && !sameButForRounding(outputs.get(i), theirs.get(i)))).isEmpty();
            double[][] rates = Results.alternate(3, "records/s", side("run", race, Race.PRODUCT, WIDE_RECORDS, Map.of()),
                    side("GenericRecord and JPMML", race, jpmml, WIDE_RECORDS / 2, Map.of()), side("copying bytes", race, copying, WIDE_RECORDS, Map.of()));
            results.ratio("stream_vs_jpmml", rates[0], rates[1]);
            results.ratio("stream_vs_passthrough", rates[0], rates[2]);
        }
        List<byte[]> inputs = new ArrayList<>();
        live.read(live.name + ".transactions", 1, record -> Optional.of(record.value()).filter(value -> inputs.size() < 20_000).ifPresent(inputs::add));
        if (chosen.contains("latency")) {
            Function<Race.Contender, DoubleSupplier> p99 = contender -> () -> percentile(race.latencies(contender, inputs, 2000, 8, Map.of()), 99);
            double[][] millis = Results.alternate(3, "ms at p99", new Results.Side("run", p99.apply(Race.PRODUCT)), new Results.Side("copying bytes", p99.apply(copying)));
            results.ratio("p99_vs_passthrough", millis[0], millis[1]);
        }
        if (chosen.contains("more")) {
            more(race, inputs);
        }
    }

    private void more(Race race, List<byte[]> inputs) {
        double[][] rates = Results.alternate(3, "records/s", side("two threads", race, Race.PRODUCT, WIDE_RECORDS, Map.of("num.stream.threads", "2")), side("one thread", race, Race.PRODUCT, WIDE_RECORDS, Map.of()));
        results.ratio("two_threads_vs_one", rates[0], rates[1]);
        for (String guarantee : List.of("exactly_once_v2", "at_least_once")) {
            for (Map<String, String> tuning : List.of(Map.<String, String>of(), LOW_LATENCY)) {
                Map<String, String> settings = new TreeMap<>(tuning);
                settings.put("processing.guarantee", guarantee);
                double[] millis = race.latencies(Race.PRODUCT, inputs, 2000, 20, settings);
                System.out.printf(Locale.ROOT, "  p50 %.0f, p99 %.0f, p99.9 %.0f ms with %s%n", percentile(millis, 50), percentile(millis, 99), percentile(millis, 99.9), settings);
            }
        }
    }

    private void history(Live live) {
        IntFunction<Path> events = rows -> {
            SplittableRandom random = new SplittableRandom(1);
            return live.lab.write(".csv", IntStream.range(0, rows)
                    .mapToObj(n -> n + "," + (1_700_000_000_000L + n * 1000L) + ",c" + random.nextInt(ENTITIES) + "," + random.nextInt(50_000) / 100.0 + "," + random.nextInt(20) / 19 + "\n")
                    .collect(Collectors.joining("", "id,t,card,amount,y\n", "")));
        };
        live.values.put("woestream.input.keyed-by", "card");
        live.ok("publish", live.train(Wide.SPEC + """
                time: t
                features:
                  - {type: group_lag, subset: [amount], by: [card], lags: [1, 2]}
                  - {type: group_window, subset: [amount], by: [card], windows: [1d, 7d, 30d], func: [mean]}
                """, events.apply(300_000)));
        live.send(events.apply(HISTORY_RECORDS), "--key", "card");
        Race race = new Race(live);
        List<byte[]> outputs = new ArrayList<>();
        race.throughput(Race.PRODUCT, HISTORY_RECORDS / 2, outputs, Map.of());
        // A key's first records have null lags, so they are smaller than ours will be: if anything, the baseline writes less.
        Race.Contender getAndPut = Race.baseline(settings -> Baselines.getAndPut(settings, outputs));
        race.throughput(getAndPut, HISTORY_RECORDS / 4, new ArrayList<>(), Map.of());
        double[][] rates = Results.alternate(3, "records/s", side("run, 2 lags and 3 windows", race, Race.PRODUCT, HISTORY_RECORDS, Map.of()), side("one get and put", race, getAndPut, HISTORY_RECORDS, Map.of()));
        results.ratio("history_vs_get_put", rates[0], rates[1]);
    }

    private Live application() {
        Live live = new Live(dev.broker());
        live.values.put(Settings.REGISTRY_URL, dev.registry());
        return live;
    }

    private static Race.Contender jpmml(Live live, Path file, byte[] prefix) {
        Cli.ok("export", file, "-o", live.lab.path("m.pmml"));
        Jpmml peer = Jpmml.load(live.lab.path("m.pmml"));
        Model model = Documents.model(file);
        Schema input = Registry.of(live.settings()).orElseThrow().latest(live.name + ".transactions").orElseThrow();
        return Race.baseline(settings -> Baselines.jpmml(settings, () -> new JpmmlScoring(peer, model, input, prefix)));
    }

    /** JPMML works the probability out from the score, which can change its last bits. */
    private static boolean sameButForRounding(byte[] ours, byte[] theirs) {
        List<GenericRecord> records = Stream.of(ours, theirs).map(value -> Avro.unframed(JpmmlScoring.SCORED, value)).toList();
        double gap = (Double) records.get(0).get("probability") - (Double) records.get(1).get("probability");
        records.forEach(record -> record.put("probability", null));
        return Math.abs(gap) < 1e-12 && records.get(0).toString().equals(records.get(1).toString());
    }

    private static Results.Side side(String name, Race race, Race.Contender contender, long records, Map<String, String> more) {
        return new Results.Side(name, () -> race.throughput(contender, records, new ArrayList<>(), more));
    }

    private static double percentile(double[] sorted, double percent) {
        return sorted[(int) (sorted.length * percent / 100)];
    }
}
