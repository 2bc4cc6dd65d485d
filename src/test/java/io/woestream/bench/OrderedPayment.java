package io.woestream.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.document.Json;
import io.woestream.document.JsonMaps;
import io.woestream.testing.BrokerFixture;
import io.woestream.testing.CliFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** A simulated payment for the time order benchmarks. Four share each time, and their ids run backwards. */
record OrderedPayment(long id, long time, String card, String shop, String town, double amount, boolean bad) {
    static final int PER_TIME = 4;
    static final int CARDS = 10_000;

    static final String ONE_ENTITY = """
            id: id
            time: {column: t, ties: id}
            target: {column: y, bad: 1}
            selection: none
            exclude: [card, shop, town]
            features:
              - {type: group_lag, subset: [amount], by: [card], lags: [1]}
              - {type: group_window, subset: [amount], by: [card], windows: [6h], func: [mean]}
            """;
    static final String TWO_ENTITIES =
            ONE_ENTITY + "  - {type: group_window, subset: [amount], by: [shop], windows: [1h], func: [count, mean]}\n";
    static final String TWO_ENTITIES_AND_LABELS =
            TWO_ENTITIES + "  - {type: label_rate, by: [shop], windows: [2h], delay: 30m}\n";
    static final String THREE_ENTITIES_AND_LABELS = TWO_ENTITIES_AND_LABELS + "  - {type: group_gap, by: [town]}\n";

    /** The nth in time order. The first 4k payments have the ids below 4k. */
    static OrderedPayment number(long n) {
        return number(n, 1);
    }

    /** With this many times the usual cards and shops. */
    static OrderedPayment number(long n, int entityScale) {
        SplittableRandom random = new SplittableRandom(n);
        int shop = random.nextInt(1000 * entityScale);
        return new OrderedPayment(
                n ^ (PER_TIME - 1),
                1_700_000_000_000L + n / PER_TIME * 2000,
                "c" + random.nextInt(CARDS * entityScale),
                "s" + shop,
                "t" + random.nextInt(50),
                random.nextInt(50_000) / 100.0,
                random.nextDouble() < (shop < 50 ? 0.4 : 0.03));
    }

    static List<OrderedPayment> first(int count) {
        return LongStream.range(0, count).mapToObj(OrderedPayment::number).toList();
    }

    static Path csv(CliFixture cli, List<OrderedPayment> payments) {
        return cli.write(
                ".csv",
                payments.stream()
                        .map(row -> row.id + "," + row.time + "," + row.card + "," + row.shop + "," + row.town + ","
                                + row.amount + (row.bad ? ",1\n" : ",0\n"))
                        .collect(Collectors.joining("", "id,t,card,shop,town,amount,y\n", "")));
    }

    /** Trains the spec on the first payments, publishes it, and returns the model file. */
    static Path publish(BrokerFixture live, String spec) {
        Path model = live.train(spec, csv(live.cli, first(20_000)));
        live.ok("publish", model);
        return model;
    }

    /** Only bad outcomes need a label. */
    static void sendLabels(BrokerFixture live, List<OrderedPayment> payments) {
        live.send(csv(live.cli, payments.stream().filter(OrderedPayment::bad).toList()), "--labels");
    }

    byte[] key() {
        return Long.toString(id).getBytes(UTF_8);
    }

    byte[] json() {
        return Json.compact(
                JsonMaps.of("id", id, "t", time, "card", card, "shop", shop, "town", town, "amount", amount));
    }
}
