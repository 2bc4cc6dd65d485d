package io.woestream.faults;

import io.woestream.testing.BrokerFixture;
import io.woestream.testing.ChildProcess;
import io.woestream.testing.CliFixture;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code run} as a process of its own, on a state folder that outlives it. Closing it sends SIGKILL. */
public record InstanceProcess(ChildProcess child) implements AutoCloseable {
    private static final Pattern RESTORED = Pattern.compile("Restored (\\d+) records of history-");

    public static InstanceProcess start(BrokerFixture live, Path state, List<String> javaOptions, String... settings) {
        return live.closeAtEnd(new InstanceProcess(ChildProcess.woestream(
                live.cli.fresh(".log"),
                javaOptions,
                "run",
                live.name,
                live.flags(),
                Stream.concat(Stream.of("state.dir=" + state), Stream.of(settings))
                        .flatMap(setting -> Stream.of("--set", setting))
                        .toList())));
    }

    /** The changelog records of history that it has restored, by its log, which leaves out small restores. */
    public long restored() {
        return RESTORED.matcher(CliFixture.read(child.log()))
                .results()
                .mapToLong(match -> Long.parseLong(match.group(1)))
                .sum();
    }

    @Override
    public void close() {
        child.close();
    }
}
