package io.woestream.cli;

import io.woestream.data.InputException;
import io.woestream.data.Nodes;
import io.woestream.data.TimeFormat;
import io.woestream.data.TimeRange;
import io.woestream.model.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose rows by time. */
final class Period {
    @Option(names = "--from", paramLabel = "T", description = "The first time to use. Earlier rows still feed history.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "T", description = "The time to stop before.")
    @Nullable
    String to;

    TimeRange in(Model model) {
        return in(model.fit().inputs().timeFormat());
    }

    TimeRange in(TimeFormat format) {
        TimeRange range = new TimeRange(
                from == null ? Long.MIN_VALUE : format.bound(Nodes.of(from, "--from")),
                to == null ? Long.MAX_VALUE : format.bound(Nodes.of(to, "--to")));
        if (range.from() >= range.to()) {
            throw new InputException("--from must be before --to");
        }
        return range;
    }
}
