package io.woestream.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.woestream.data.Tree;
import io.woestream.dev.EmbeddedBroker;
import io.woestream.model.Json;
import io.woestream.testing.Child;
import io.woestream.testing.Cli;
import io.woestream.testing.Lab;
import io.woestream.testing.Live;
import io.woestream.testing.Web;
import java.util.ArrayList;
import java.util.List;

/** Headless Chromium, driven through chromedriver's HTTP protocol. */
final class Browser implements AutoCloseable {
    private final Child driver;
    private final String session;

    Browser(Lab lab) {
        int port = EmbeddedBroker.claim(0);
        driver = Child.start(lab.fresh(".log"), "chromedriver", "--port=" + port);
        String base = "http://127.0.0.1:" + port;
        Live.until(() -> Web.get(base + "/status").status() == 200);
        List<String> args = new ArrayList<>(List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage",
                "--user-data-dir=" + lab.fresh("")));
        if (System.getProperty("user.name").equals("root")) {
            args.add("--no-sandbox");
        }
        session = base + "/session/"
                + call(
                                base + "/session",
                                Tree.of(
                                        "capabilities",
                                        Tree.of("alwaysMatch", Tree.of("goog:chromeOptions", Tree.of("args", args)))))
                        .get("sessionId")
                        .asText();
    }

    void open(String url) {
        call(session + "/url", Tree.of("url", url));
    }

    String evaluate(String expression) {
        return call(session + "/execute/sync", Tree.of("script", "return " + expression, "args", List.of()))
                .asText();
    }

    @Override
    public void close() {
        Web.call("DELETE", session, "");
        driver.close();
    }

    private static JsonNode call(String url, Object request) {
        Web.Answer answer = Web.post(url, new String(Json.compact(request), UTF_8));
        assertThat(answer.status()).as(answer.body()).isEqualTo(200);
        return Cli.json(answer.body()).get("value");
    }
}
