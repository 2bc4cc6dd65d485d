package io.woestream.cli;

import io.woestream.kafka.Changes;
import io.woestream.kafka.Pointer;
import io.woestream.kafka.Publisher;
import io.woestream.kafka.Settings;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The application that a command is about, and the cluster that it is on. */
final class Deployment {
    @Parameters(index = "0", paramLabel = "NAME", description = "The model's name, from its spec.")
    String name;

    @Mixin
    Cluster cluster;

    void with(Terminal terminal, Consumer<Settings> work) {
        cluster.with(name, terminal, work);
    }

    /** Writes a pointer, and says what is live now. */
    void change(Terminal terminal, Function<Changes, Optional<Pointer>> decide) {
        with(
                terminal,
                settings -> terminal.println(new Publisher(settings, terminal::warn)
                        .change(Optional.empty(), decide)
                        .map(pointer -> "The champion of " + name + " is " + pointer.champion()
                                + pointer.challenger()
                                        .map(version -> ", and the challenger " + version)
                                        .orElse(""))
                        .orElse("Nothing to change")));
    }
}
