package io.woestream.testing;

import io.woestream.dev.EmbeddedBroker;
import io.woestream.kafka.Settings;
import java.util.stream.Stream;

/** The dev command as a process of its own, which can be killed and started again on the same topics. */
public final class DevProcess implements AutoCloseable {
    private final Lab lab = new Lab();
    private final int port = EmbeddedBroker.claim(0);
    private final int registryPort = EmbeddedBroker.claim(0);
    private Child child;

    public DevProcess() {
        start();
    }

    public String broker() {
        return "127.0.0.1:" + port;
    }

    /** A new application that uses this broker and registry. */
    public Live application() {
        Live live = new Live(broker());
        live.values.put(Settings.REGISTRY_URL, "http://127.0.0.1:" + registryPort);
        return live;
    }

    public Child child() {
        return child;
    }

    public void start() {
        child = Child.woestream(
                lab.fresh(".log"),
                Stream.concat(Stream.of("-Xmx1g"), Tools.compilerOptions()).toList(),
                "dev",
                "--port",
                port,
                "--registry-port",
                registryPort,
                "--dir",
                lab.path("data"));
        child.awaitOutput("Kafka is ready");
    }

    @Override
    public void close() {
        child.close();
        lab.close();
    }
}
