package io.woestream.kafka.pull;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.kafka.KafkaClients;
import io.woestream.kafka.OriginalTimestamp;
import io.woestream.kafka.TopicAdmin;
import io.woestream.kafka.TopicKind;
import io.woestream.testing.BrokerFixture;
import io.woestream.testing.ChangeEvents;
import io.woestream.testing.CliFixture;
import io.woestream.testing.CliRunner;
import io.woestream.testing.DecayingLoans;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The pull command on a real broker. */
class TopicPullerIT {
    @RegisterExtension
    final BrokerFixture application = new BrokerFixture();

    @Test
    void aFileOfAvroRecordsScoresAsTheStreamDidAndTrainsTheSameModel() {
        application.useRegistry(next -> next);
        Path data = application.cli.fresh(".csv");
        CliRunner.ok("simulate", "--days", 3, "-o", data);
        String spec = """
id: TRANSACTION_ID
time: {column: TX_DATETIME, ties: id}
target: {column: TX_FRAUD, bad: 1}
features: [{type: group_lag, subset: [TX_AMOUNT], by: [CUSTOMER_ID], lags: [1]}]
selection: none
""";
        Path model = application.train(spec, data);
        application.ok("publish", model);
        application.send(data, "--key", "CUSTOMER_ID");
        application.send(data, "--labels");
        application.start();
        for (String suffix : List.of(".csv", ".jsonl")) {
            Path pulled = application.cli.fresh(suffix);
            application.ok("pull", application.name, "-o", pulled);
            assertThat(application.differences(pulled, model)).isEmpty();
            assertThat(CliFixture.score(application.train(spec, pulled), data))
                    .map(row -> row.get("score"))
                    .isEqualTo(CliFixture.score(model, data).stream()
                            .map(row -> row.get("score"))
                            .toList());
        }
    }

    @Test
    void oddRecordsAreOrderedLabelledAndAccountedFor() {
        publishLoans("weight: b\n");
        long now = System.currentTimeMillis();
        String replayed = "{'id': 2, 't': 1700000001000, 'a': '-2.5', 'b': 3, 'note': '=1+1', 'list': [1]}";
        produce(
                TopicKind.TRANSACTIONS,
                now,
                "{'id': 1, 't': 1700000002000, 'a': 1, 'y': 1, 'shop': {'no': 12345678901234567891}}",
                replayed,
                "{'id': 3, 't': 'never', 'a': 'NA', 'b': 1}",
                "{'id': 4, 'a': 'x'}",
                "{'id': 5, 't': 3700000000000, 'b': 1}");
        try (KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(application.settings())) {
            KafkaClients.await(producer.send(new ProducerRecord<byte[], byte[]>(
                    application.settings().topic(TopicKind.TRANSACTIONS),
                    0,
                    now + 9,
                    null,
                    bytes(replayed),
                    OriginalTimestamp.put(new RecordHeaders(), now))));
        }
        produce(
                TopicKind.LABELS,
                now,
                "{'id': 2, 'y': 0}",
                "{'id': 2, 'y': true}",
                "{'id': 3, 'y': 0}",
                "{'y': 1}",
                "{'id': 99, 'y': 1}");
        produce(TopicKind.LABELS, now - 1, "{'id': 3, 'y': 1}");

        Path file = application.cli.fresh(".csv");
        CliRunner.Result result = pull(file);

        assertThat(CliFixture.read(file)).as(result.err()).isEqualTo("""
id,t,a,shop.no,b,note,y
2,2023-11-14T22:13:21Z,-2.5,,3,'=1+1,1
1,2023-11-14T22:13:22Z,1,12345678901234567891,1,,0
5,2087-04-01T01:46:40Z,,,1,,0
3,,,,1,,0
""");
        assertThat(result.out()).contains("4 transactions", "2 with a label, 1 bad");
        assertThat(result.err())
                .contains(
                        "cannot read them: 1. The first is at partition 0, offset 3",
                        "labels left out because they cannot be read: 1",
                        "replayed copies: 1",
                        "columns: list",
                        "leading ' in note",
                        "given 1: 1",
                        "younger than the spec's maturity");
        assertThat(pull(file, "--from", "2023-11-14T22:13:22Z", "--to", "2024-01-01")
                        .err())
                .doesNotContain("maturity")
                .contains("need a usable time: 1");
        assertThat(CliFixture.read(file).lines().skip(1))
                .singleElement()
                .asString()
                .startsWith("1,");
        assertThat(pull(file, "--to", "2001-01-01").err()).contains("nothing was written");
        assertThat(CliFixture.read(file).lines()).hasSize(2);
    }

    @Test
    void labelsAreInTheOrderOfTheirFirstTimestampAndThenTheirPlace() {
        publishLoans("");
        long now = System.currentTimeMillis();
        produce(TopicKind.TRANSACTIONS, now, "{'id': 1, 't': 1700000001000}", "{'id': 2, 't': 1700000002000}");
        produce(TopicKind.LABELS, now, "{'id': 1, 'y': 0}", "{'id': 2, 'y': 1}");
        String labels = application.settings().topic(TopicKind.LABELS);
        try (KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(application.settings())) {
            KafkaClients.await(producer.send(
                    new ProducerRecord<byte[], byte[]>(labels, 1, now, null, bytes("{'id': 2, 'y': 0}"))));
            KafkaClients.await(producer.send(new ProducerRecord<byte[], byte[]>(
                    labels,
                    0,
                    now + 9,
                    null,
                    bytes("{'id': 1, 'y': 1}"),
                    OriginalTimestamp.put(new RecordHeaders(), now - 9))));
        }
        Path file = application.cli.fresh(".csv");
        pull(file);
        assertThat(CliFixture.read(file).lines().skip(1))
                .containsExactly("1,2023-11-14T22:13:21Z,,,0", "2,2023-11-14T22:13:22Z,,,0");
    }

    @Test
    void changeEventsKeepTheirTypesAndCsvNeverChangesAValueThatTheModelReads() {
        publishLoans("");
        application.values.put("woestream.input.envelope", "debezium");
        String fields =
                "{'field': 't', 'type': 'int64', 'name': 'io.debezium.time.MicroTimestamp'}, {'field': 'born', 'type': 'int32', 'name': 'io.debezium.time.Date'}, {'field': 'fee', 'type': 'bytes', 'name': 'org.apache.kafka.connect.data.Decimal', 'parameters': {'scale': '2'}}";
        String row = "{'id': '@7', 't': 1700000001234000, 'a': 1, 'b': 2, 'born': 365, 'fee': 'BNI='}";
        long now = System.currentTimeMillis();
        produce(
                TopicKind.TRANSACTIONS,
                now,
                ChangeEvents.withSchema("c", fields, row),
                ChangeEvents.withSchema("u", fields, row));
        produce(
                TopicKind.LABELS,
                now,
                ChangeEvents.bare("c", "{'id': '@7', 'y': 0}"),
                ChangeEvents.bare("u", "{'id': '@7', 'y': 1}"));

        Path file = application.cli.fresh(".jsonl");
        assertThat(pull(file).err()).contains("skipped, as in the stream: 1");
        assertThat(CliFixture.read(file).replace('"', '\''))
                .isEqualTo(
                        "{'id':'@7','t':'2023-11-14T22:13:21.234Z','a':1,'b':2,'born':'1971-01-01','fee':12.34,'y':1}\n");
        assertThat(pull(application.cli.fresh(".csv")).err()).contains("error: column id", "pull to a .jsonl file");
    }

    private void publishLoans(String more) {
        List<String> lines = DecayingLoans.lines(1, 600, 0, 1).stream()
                .map(line -> line.replaceFirst(",-([^,]*,.)$", ",$1"))
                .toList();
        application.ok(
                "publish",
                application.train(
                        (more.isEmpty() ? DecayingLoans.SPEC : DecayingLoans.SPEC.replace("[a, b]", "[a]")) + more,
                        application.cli.csv(lines)));
    }

    private CliRunner.Result pull(Path file, Object... flags) {
        return CliRunner.run("pull", application.name, "-o", file, List.of(flags), application.flags());
    }

    private void produce(TopicKind kind, long timestamp, String... records) {
        try (TopicAdmin topics = new TopicAdmin(application.settings());
                KafkaProducer<byte[], byte[]> producer = KafkaClients.producer(application.settings())) {
            topics.ensure(kind);
            topics.awaitLeaders(kind);
            for (String record : records) {
                KafkaClients.await(producer.send(new ProducerRecord<byte[], byte[]>(
                        application.settings().topic(kind), 0, timestamp, null, bytes(record))));
            }
        }
    }

    private static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }
}
