package io.woestream.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.woestream.dev.EmbeddedBroker;
import io.woestream.files.Documents;
import io.woestream.kafka.Topic;
import io.woestream.testing.Child;
import io.woestream.testing.Cli;
import io.woestream.testing.Lab;
import io.woestream.testing.Live;
import io.woestream.testing.Tools;
import io.woestream.testing.Web;
import java.net.URI;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The dashboard in a browser, and the metrics in Prometheus. */
class WatchingIT {
    private static final String COLUMN = "<b>\\\"g";

    @RegisterExtension
    final Live live = new Live();

    private final Path model = live.train("", categories("a", "b"));

    @Test
    void anAlertAppearsOnAnOpenPageWithNamesAsTextAndNoCustomersData() {
        Tools.require("chromedriver", "--version");
        live.ok("publish", model);
        Instance instance = live.startReady();
        Browser browser = live.own(new Browser(live.lab));
        browser.open(instance.url());
        Callable<String> page = () -> browser.evaluate("document.body.innerText");
        await().atMost(Live.PATIENCE)
                .until(
                        page,
                        text -> text.contains("No alerts.")
                                && text.contains(Documents.model(model).version()));

        live.send(categories("a", "private-value"));
        live.produce(Topic.TRANSACTIONS, "private-key", "{\"private".getBytes(UTF_8));

        String shown = await().atMost(Live.PATIENCE)
                .until(
                        page,
                        text -> text.contains(COLUMN + " has drifted")
                                && text.contains("not valid JSON")
                                && text.contains("(drifting)"));
        assertThat(shown).contains("<unseen> rose from 0.0% to 50.0%");
        assertThat(Web.get(instance.url() + "/dashboard.json").body()).doesNotContain("private");
        assertThat(Web.post(instance.url() + "/", "").status()).isEqualTo(405);
    }

    @Test
    void prometheusScrapesEveryMetricThatOurRulesUse() {
        Tools.require("promtool", "--version");
        Path rules = Path.of("config/prometheus-alerts.yaml").toAbsolutePath();
        Tools.ok("", "promtool", "check", "rules", rules);
        live.ok("publish", model);
        Instance instance = live.startReady();
        live.send(categories("a", "new"));
        String address = "127.0.0.1:" + EmbeddedBroker.claim(0);
        Path config = live.lab.write(
                ".yaml",
                "rule_files: ['%s']\nscrape_configs: [{job_name: woestream, scrape_interval: 1s, static_configs: [{targets: ['%s']}]}]"
                        .formatted(rules, URI.create(instance.url()).getAuthority()));
        live.own(Child.start(
                live.lab.fresh(".log"),
                "prometheus",
                "--config.file=" + config,
                "--storage.tsdb.path=" + live.lab.fresh(""),
                "--web.listen-address=" + address));
        Function<String, JsonNode> first = query -> {
            Web.Answer answer = Web.get("http://" + address + "/api/v1/query?query=" + query);
            return Cli.json(answer.status() == 200 ? answer.body() : "{}").at("/data/result/0");
        };

        Live.until(
                () -> first.apply("woestream_drift_unseen_rate").at("/value/1").asDouble() == 0.5);

        assertThat(first.apply("woestream_drift_psi").at("/metric/column").asText())
                .isEqualTo(COLUMN);
        assertThat(first.apply("woestream_model_active").at("/metric/version").asText())
                .isEqualTo(Documents.model(model).version());
        assertThat(first.apply("woestream_records_scored_total").at("/value/1").asInt())
                .isEqualTo(600);
        Stream.concat(
                        Stream.of("kafka_stream_thread_commit_total"),
                        Pattern.compile("woestream_\\w+")
                                .matcher(Lab.read(rules))
                                .results()
                                .map(MatchResult::group))
                .forEach(metric -> await(metric)
                        .atMost(Live.PATIENCE)
                        .until(() -> !first.apply(metric).isMissingNode()));
    }

    private Path categories(String one, String other) {
        return live.lab.write(
                ".csv", "\"" + COLUMN.replace("\"", "\"\"") + "\"\n" + (one + "\n" + other + "\n").repeat(300));
    }
}
