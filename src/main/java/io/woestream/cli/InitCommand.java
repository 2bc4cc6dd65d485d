package io.woestream.cli;

import io.woestream.files.DataFile;
import io.woestream.report.StarterSpec;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "init", description = "Print a commented spec to start from.", sortOptions = false)
final class InitCommand implements Action {
    @Option(
            names = "--target",
            required = true,
            paramLabel = "COLUMN",
            description = "The column that holds the outcome.")
    String target;

    @Option(names = "--bad", required = true, paramLabel = "VALUE", description = "Its value for a bad outcome.")
    String bad;

    @Mixin
    Data data;

    @Override
    public void run(Terminal terminal) {
        try (DataFile file = data.open(terminal)) {
            terminal.print(StarterSpec.write(Reading.nameFor(data.name), file, target, bad));
        }
    }
}
