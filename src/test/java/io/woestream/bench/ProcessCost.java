package io.woestream.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.woestream.kafka.KafkaClients;
import io.woestream.testing.ChildProcess;
import io.woestream.testing.CliFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Supplier;

/** What a process took: its time, and the most memory that it had resident, in or outside the heap. */
record ProcessCost(double seconds, double megabytes) {
    /** Runs a process to its end, which must be a success. */
    static ProcessCost of(Supplier<ChildProcess> start) {
        long began = System.nanoTime();
        try (ChildProcess child = start.get()) {
            double peak = 0;
            while (child.process().isAlive()) {
                peak = Math.max(peak, peakMegabytes(child));
                KafkaClients.sleep(20);
            }
            double seconds = (System.nanoTime() - began) / 1e9;
            assertThat(child.awaitExit()).as(CliFixture.read(child.log())).isZero();
            return new ProcessCost(seconds, peak);
        }
    }

    /** 0 once the process has ended, and on systems other than Linux. */
    static double peakMegabytes(ChildProcess child) {
        try {
            return Files.readAllLines(Path.of("/proc/" + child.process().pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM:"))
                    .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }

    ProcessCost printAs(String name) {
        System.out.printf(Locale.ROOT, "  %-38s %.1f s, %,.0f MB%n", name, seconds, megabytes);
        return this;
    }

    void compareWith(ProcessCost smaller, String name, BenchmarkResults results) {
        results.ratio(name, new double[] {seconds}, new double[] {smaller.seconds});
        if (smaller.megabytes > 0) {
            results.ratio(name + "_memory", new double[] {megabytes}, new double[] {smaller.megabytes});
        }
    }
}
