package io.woestream.bench;

import io.woestream.testing.BrokerFixture;
import io.woestream.testing.DevProcess;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** What bin/benchmark runs. */
public final class Benchmarks {
    private static final List<String> USUAL =
            List.of("scorer", "hot-key", "stream", "history", "latency", "ordering", "train", "score");

    private static final List<String> EXTRA = List.of(
            "more", "growth", "order", "recovery", "recovery_when_wiped", "startup", "boosted_vs_ebm", "boosted");

    private Benchmarks() {}

    public static void main(String[] args) throws Exception {
        List<String> chosen = args.length == 0 ? USUAL : List.of(args);
        if (!chosen.stream().allMatch(name -> USUAL.contains(name) || EXTRA.contains(name))) {
            System.err.println(
                    "Usage: bin/benchmark [" + String.join("|", USUAL) + "|" + String.join("|", EXTRA) + "]...");
            System.exit(2);
        }
        System.out.println(Runtime.getRuntime().availableProcessors() + " cores, Java " + Runtime.version()
                + "; medians, with the lowest and highest round\n");
        BenchmarkResults results = new BenchmarkResults();
        if (chosen.contains("scorer")) {
            double[][] rates = BenchmarkResults.alternate(
                    3, "rows/s", jmh("Scorer", "ScorerBench.ours"), jmh("JPMML", "ScorerBench.jpmml"));
            results.ratio("scorer_vs_jpmml", rates[0], rates[1]);
        }
        if (chosen.contains("hot-key")) {
            double[][] times = BenchmarkResults.alternate(
                    3,
                    "ns/event",
                    jmh("1,000,000 events in the window", "HotKeyBench.million"),
                    jmh("100 events in the window", "HotKeyBench.hundred"));
            results.ratio("hot_key_cost", times[0], times[1]);
        }
        if (chosen.stream().anyMatch(List.of("stream", "history", "latency", "ordering", "more")::contains)) {
            onBroker(chosen, results);
        }
        if (chosen.contains("more") || chosen.contains("recovery")) {
            try (DevProcess dev = new DevProcess();
                    BrokerFixture live = dev.application()) {
                RecoveryBench.run(live, results);
            }
        }
        if (chosen.contains("recovery_when_wiped")) {
            try (DevProcess dev = new DevProcess();
                    BrokerFixture live = dev.application()) {
                RecoveryBench.runWithoutTransactionalStores(live, results);
            }
        }
        boolean equalsBatch = !chosen.contains("order") || checkOrder();
        boolean growth = chosen.contains("more") || chosen.contains("growth");
        if (growth || chosen.contains("train") || chosen.contains("score")) {
            FileBench.buildLauncher();
        }
        if (chosen.contains("train")) {
            FileBench.againstScikitLearn(results);
        }
        if (chosen.contains("score")) {
            FileBench.againstDuckDb(results);
        }
        if (growth) {
            FileBench.growth(results);
            try (DevProcess dev = new DevProcess()) {
                StreamGrowthBench.run(dev, results);
            }
        }
        if (chosen.contains("startup")) {
            StartupBench.run(results);
        }
        if (chosen.contains("more")) {
            BenchmarkResults.alternate(1, "ms", jmh("optimal over 100 candidate cuts", "OptimalBench.search"));
        }
        if (chosen.contains("more") || chosen.contains("boosted_vs_ebm")) {
            BoostedBench.againstEbm(results);
        }
        if (chosen.contains("boosted")) {
            BoostedBench.scaling(results);
        }
        System.out.println(results.toJson());
        System.exit(equalsBatch ? 0 : 1);
    }

    private static boolean checkOrder() throws Exception {
        try (DevProcess dev = new DevProcess()) {
            QuietApplicationBench.run(dev);
            boolean even = OrderBench.run(dev);
            boolean skewed = SkewedBacklogBench.run(dev);
            return even && skewed;
        }
    }

    private static void onBroker(List<String> chosen, BenchmarkResults results) throws Exception {
        try (DevProcess dev = new DevProcess()) {
            if (chosen.stream().anyMatch(List.of("stream", "latency", "more")::contains)) {
                try (BrokerFixture live = dev.application()) {
                    StreamBench bench = new StreamBench(live, results);
                    if (chosen.contains("stream")) {
                        bench.throughput();
                    }
                    if (chosen.contains("latency")) {
                        bench.latency();
                    }
                    if (chosen.contains("more")) {
                        bench.threadsAndGuarantees();
                    }
                }
            }
            if (chosen.contains("ordering")) {
                try (BrokerFixture live = dev.application()) {
                    OrderCostBench.run(live, results);
                }
            }
            if (chosen.contains("history")) {
                try (BrokerFixture live = dev.application()) {
                    HistoryBench.run(live, results);
                }
            }
        }
    }

    private static BenchmarkResults.Side jmh(String name, String method) {
        return new BenchmarkResults.Side(name, () -> {
            try {
                return new Runner(new OptionsBuilder()
                                .include(method)
                                .forks(1)
                                .shouldFailOnError(true)
                                .verbosity(VerboseMode.SILENT)
                                .build())
                        .runSingle()
                        .getPrimaryResult()
                        .getScore();
            } catch (RunnerException e) {
                throw new IllegalStateException(e);
            }
        });
    }
}
