package io.woestream.faults;

import static org.awaitility.Awaitility.await;

import io.woestream.data.Names;
import io.woestream.kafka.Clients;
import io.woestream.kafka.DeadLetter;
import io.woestream.kafka.Pause;
import io.woestream.testing.Live;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What bin/fault-test runs. */
@Command(
        name = "fault-test",
        mixinStandardHelpOptions = true,
        description = "Breaks real processes under load, and then checks every output.")
public final class FaultRun implements Callable<Integer> {

    @Option(names = "--long", description = "1,000,000 transactions and 24 faults.")
    boolean longRun;

    @Option(names = "--transactions", description = "By default 36,000.")
    int transactions = 36_000;

    @Option(names = "--faults", description = "By default 8: each kind once.")
    int faults = 8;

    @Option(
            names = "--kinds",
            split = ",",
            description = "Any of ${COMPLETION-CANDIDATES}. By default all but BROKER_KILLED: see docs/guarantees.md.")
    List<Fleet.Fault> kinds = List.copyOf(EnumSet.complementOf(EnumSet.of(Fleet.Fault.BROKER_KILLED)));

    @Option(names = "--seed", description = "Decides the traffic, the order of faults and their timing.")
    long seed = 1;

    @Option(names = "--guarantee", description = "at_least_once shows that the verifier can fail.")
    String guarantee = "exactly_once_v2";

    private final AtomicLong committed = new AtomicLong();
    private volatile boolean finished;

    public static void main(String[] args) {
        System.exit(new CommandLine(new FaultRun()).execute(args));
    }

    @Override
    public Integer call() throws Exception {
        Verifier.Verdict verdict = run();
        System.out.println(verdict + (verdict.isClean() ? "\nPASSED" : "\nFAILED"));
        return verdict.isClean() ? 0 : 1;
    }

    Verifier.Verdict run() throws Exception {
        Traffic traffic = new Traffic(seed, longRun ? 1_000_000 : transactions);
        Random random = new Random(seed);
        List<Fleet.Fault> plan = plan(longRun ? 24 : faults, random);
        try (Fleet fleet = new Fleet(guarantee);
                Load load = new Load(fleet.live, traffic, seed)) {
            Live live = fleet.live;
            Path training = traffic.csv(live.lab, 30_000);
            List<Path> models = List.of(
                    live.train(Traffic.SPEC, training),
                    live.train(Traffic.SPEC + "binning: {default: equal_frequency}", training));
            live.ok("publish", models.get(0));
            fleet.start();
            CompletableFuture<Void> counting = inBackground(() -> count(live));
            for (int round = 0; round < plan.size(); round++) {
                int end = (int) ((round + 1L) * traffic.size() / plan.size());
                AtomicBoolean isOver = new AtomicBoolean();
                CompletableFuture<Void> sending = inBackground(() -> load.sendUntil(end, isOver::get));
                Pause.forMillis(1500 + random.nextInt(2000));
                fleet.inflict(plan.get(round), load, models.get(1), random);
                long over = System.nanoTime();
                isOver.set(true);
                Pause.forMillis(100);
                awaitCommitted(fleet, load.sent());
                System.out.printf(
                        Locale.ROOT,
                        "%-20s caught up %.1f s after it%n",
                        Names.of(plan.get(round)),
                        (System.nanoTime() - over) / 1e9);
                sending.join();
                awaitCommitted(fleet, end);
            }
            finished = true;
            counting.join();
            Verifier verifier = new Verifier(live, traffic, models);
            for (int tries = 0; tries < 30 && Verifier.driftCount(live) < traffic.size(); tries++) {
                Pause.forMillis(1000);
            }
            return verifier.verify(load.poisoned());
        } finally {
            finished = true;
        }
    }

    /** The kinds in turn, shuffled but for the first, so that even a run of one fault has a kill. */
    private List<Fleet.Fault> plan(int count, Random random) {
        List<Fleet.Fault> plan = IntStream.range(0, count)
                .mapToObj(n -> kinds.get(n % kinds.size()))
                .collect(Collectors.toList());
        Collections.shuffle(plan.subList(1, count), random);
        return plan;
    }

    private void awaitCommitted(Fleet fleet, long records) {
        await().alias(records + " scored records")
                .atMost(Live.PATIENCE)
                .failFast(fleet::checkAlive)
                .until(() -> committed.get() >= records);
    }

    private void count(Live live) {
        BitSet seen = new BitSet();
        try (KafkaConsumer<byte[], byte[]> consumer = Clients.consumer(live.settings())) {
            Clients.assignFromStart(consumer, live.name + ".scored");
            while (!finished) {
                consumer.poll(Duration.ofMillis(200))
                        .forEach(record ->
                                seen.set(Integer.parseInt(DeadLetter.header(record.headers(), Load.ID_HEADER))));
                committed.set(seen.nextClearBit(0));
            }
        }
    }

    private static CompletableFuture<Void> inBackground(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }
}
