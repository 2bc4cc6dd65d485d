package io.woestream.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.kafka.Settings;
import io.woestream.testing.AvroRecords;
import io.woestream.testing.BrokerFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericRecord;
import org.apache.kafka.streams.KeyValue;

/** Two lags and three windows over 100,000 entities, with the input keyed by entity. History grows from round to round. */
final class HistoryBench {
    private static final int RECORDS = 300_000;
    private static final int ENTITIES = 100_000;
    private static final Schema PAYMENT = SchemaBuilder.record("Payment")
            .fields()
            .requiredLong("id")
            .requiredLong("t")
            .requiredString("card")
            .requiredDouble("amount")
            .endRecord();

    private HistoryBench() {}

    /** Publishes the model, and returns its simulated input by record number. */
    static LongFunction<KeyValue<byte[], byte[]>> publish(BrokerFixture live) {
        Path training = live.cli.write(
                ".csv",
                LongStream.range(0, 300_000)
                        .mapToObj(HistoryBench::payment)
                        .map(row -> row.get(0) + "," + row.get(1) + "," + row.get(2) + "," + row.get(3) + ","
                                + ((Long) row.get(0) % 20 == 0 ? "1\n" : "0\n"))
                        .collect(Collectors.joining("", "id,t,card,amount,y\n", "")));
        live.values.put("woestream.input.keyed-by", "card");
        live.ok("publish", live.train(WideRows.SPEC + """
                time: t
                features:
                  - {type: group_lag, subset: [amount], by: [card], lags: [1, 2]}
                  - {type: group_window, subset: [amount], by: [card], windows: [1d, 7d, 30d], func: [mean]}
                """, training));
        int id = AvroRecords.register(live.values.get(Settings.REGISTRY_URL), "payments", PAYMENT);
        return n -> {
            GenericRecord payment = payment(n);
            return KeyValue.pair(payment.get("card").toString().getBytes(UTF_8), AvroRecords.framed(id, payment));
        };
    }

    static void run(BrokerFixture live, BenchmarkResults results) {
        LongFunction<KeyValue<byte[], byte[]>> inputs = publish(live);
        BenchmarkedStream ours = live.closeAtEnd(new BenchmarkedStream(live, Optional.empty(), inputs, Map.of()));
        ours.throughput(RECORDS);
        List<byte[]> outputs = ours.outputs(10_000, true);
        BenchmarkedStream getAndPut = live.closeAtEnd(new BenchmarkedStream(
                live, Optional.of(settings -> BaselineTopologies.getAndPut(settings, outputs)), inputs, Map.of()));
        Stream.of(getAndPut, ours, getAndPut, ours, getAndPut).forEach(lane -> lane.throughput(RECORDS));
        double[][] rates = BenchmarkResults.alternate(
                5,
                "records/s",
                new BenchmarkResults.Side("run, 2 lags and 3 windows", () -> ours.throughput(RECORDS)),
                new BenchmarkResults.Side("one get and put", () -> getAndPut.throughput(RECORDS)));
        results.ratio("history_vs_get_put", rates[0], rates[1]);
    }

    private static GenericRecord payment(long n) {
        SplittableRandom random = new SplittableRandom(n);
        return AvroRecords.record(
                PAYMENT,
                n,
                1_700_000_000_000L + n * 1000,
                "c" + random.nextInt(ENTITIES),
                random.nextInt(50_000) / 100.0);
    }
}
