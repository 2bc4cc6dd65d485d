package io.woestream.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.data.Times;
import io.woestream.dev.EmbeddedBroker;
import io.woestream.kafka.Clients;
import io.woestream.kafka.Pause;
import io.woestream.kafka.Pointer;
import io.woestream.kafka.RulesReader;
import io.woestream.kafka.Topic;
import io.woestream.testing.Child;
import io.woestream.testing.DevProcess;
import io.woestream.testing.Lab;
import io.woestream.testing.Live;
import io.woestream.testing.Tools;
import io.woestream.testing.Web;
import io.woestream.web.Http;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;

/** The processes under test, and the things that can be done to them. */
final class Fleet implements AutoCloseable {
    /** What can go wrong. */
    enum Fault {
        KILL,
        KILL_AND_WIPE_STATE,
        SCALE_OUT_AND_IN,
        BROKER_STOPPED,
        BROKER_KILLED,
        REGISTRY_DOWN,
        REGISTRY_SLOW,
        REGISTRY_REFUSING,
        BROKEN_RULES
    }

    final DevProcess broker = new DevProcess();
    final Live live = new Live(broker.broker());
    private final Member first = new Member();
    private final Member second = new Member();
    private volatile Optional<Fault> registryFault = Optional.empty();

    /** One instance, with a heap of 512 MB. */
    private final class Member {
        final int port = EmbeddedBroker.claim(0);
        final Path log = live.lab.fresh(".log");
        Path state = live.lab.fresh("");
        Child child;

        void start() {
            child = live.own(Child.woestream(
                    log,
                    Stream.concat(Stream.of("-Xmx512m"), Tools.compilerOptions())
                            .toList(),
                    "run",
                    live.name,
                    live.flags(),
                    "--set",
                    "woestream.http.port=" + port,
                    "--set",
                    "state.dir=" + state));
        }

        void awaitHealth(String text) {
            Live.until(() ->
                    Web.get("http://127.0.0.1:" + port + "/health/ready").body().startsWith(text)
                            || !child.process().isAlive());
            checkAlive();
        }

        void checkAlive() {
            assertThat(child.process().isAlive()).as(() -> Lab.read(log)).isTrue();
        }
    }

    Fleet(String guarantee) {
        live.useRegistry(next -> request -> {
            Optional<Fault> fault = registryFault;
            if (fault.equals(Optional.of(Fault.REGISTRY_DOWN))) {
                throw new IOException("the connection is dropped");
            }
            Pause.forMillis(fault.equals(Optional.of(Fault.REGISTRY_SLOW)) ? 4000 : 0);
            return fault.equals(Optional.of(Fault.REGISTRY_REFUSING))
                    ? Http.Reply.text(401, "no")
                    : next.answer(request);
        });
        // The verifier reads the repartition topics afterwards, so they must not be purged.
        live.values.putAll(
                Map.of("processing.guarantee", guarantee, "repartition.purge.interval.ms", Long.toString(Times.DAY)));
        // A second instance takes its share of the state at once, and the first keeps those tasks as standbys.
        live.values.putAll(Map.of("acceptable.recovery.lag", "1000000000", "num.standby.replicas", "1"));
        if (guarantee.equals("at_least_once")) {
            live.values.put("commit.interval.ms", "30000");
        }
        // A dead-letter topic with the broker's usual limit, which the largest poison does not fit with its headers.
        try (Admin admin = Clients.admin(live.settings())) {
            Clients.await(admin.createTopics(List.of(new NewTopic(live.name + ".dead", 1, (short) 1)))
                    .all());
        }
    }

    void start() {
        first.start();
        first.awaitHealth("ready");
    }

    void checkAlive() {
        first.checkAlive();
    }

    /** Returns when the fault is over. */
    void inflict(Fault fault, Load load, Path otherModel, Random random) {
        switch (fault) {
            case KILL, KILL_AND_WIPE_STATE -> {
                first.child.close();
                first.state = fault == Fault.KILL ? first.state : live.lab.fresh("");
                first.start();
            }
            case SCALE_OUT_AND_IN -> {
                second.start();
                second.awaitHealth("not ready: rebalancing");
                live.ok("publish", otherModel);
                second.awaitHealth("ready");
                Pause.forMillis(3000 + random.nextInt(2000));
                second.child.close();
                live.ok("rollback", live.name);
            }
            case BROKER_STOPPED, BROKER_KILLED -> {
                if (fault == Fault.BROKER_STOPPED) {
                    assertThat(broker.child().stop()).isZero();
                    first.awaitHealth("not ready");
                }
                broker.child().close();
                broker.start();
            }
            case REGISTRY_DOWN, REGISTRY_SLOW, REGISTRY_REFUSING -> {
                Runnable useNewSchema = load.evolveSchema();
                registryFault = Optional.of(fault);
                useNewSchema.run();
                first.awaitHealth("not ready: the schema registry");
                // Sometimes for longer than a transaction may stay open.
                Pause.forMillis(fault == Fault.REGISTRY_DOWN ? 13_000 : random.nextInt(3000));
                registryFault = Optional.empty();
            }
            case BROKEN_RULES -> {
                Pointer current = RulesReader.snapshot(live.settings(), warning -> {})
                        .current()
                        .orElseThrow();
                live.produce(Topic.RULES, "model/" + current.champion(), "garbage".getBytes(UTF_8));
                live.produce(Topic.RULES, "model/" + current.champion(), null);
                live.produce(Topic.RULES, "pointer/999999-future", "{\"format\": 99}".getBytes(UTF_8));
            }
        }
    }

    @Override
    public void close() throws Exception {
        if (Boolean.getBoolean("showLogs")) {
            System.out.println(Lab.read(first.log));
        }
        live.close();
        broker.close();
    }
}
