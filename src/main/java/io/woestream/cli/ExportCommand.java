package io.woestream.cli;

import io.woestream.files.AtomicFile;
import io.woestream.model.Model;
import io.woestream.report.Pmml;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Write the scorecard as PMML 4.4.")
final class ExportCommand implements Action {
    @Mixin
    ModelFile modelFile;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The PMML file to write.")
    Path output;

    @Override
    public void run(Terminal terminal) {
        Model model = modelFile.load();
        Outputs.check(output, modelFile.path);
        AtomicFile.write(output, Pmml.export(model));
        List<String> generated = Pmml.generatedPredictors(model);
        if (!generated.isEmpty()) {
            terminal.warn("the consumer must supply these generated features: " + String.join(", ", generated));
        }
        terminal.note("Wrote " + output);
    }
}
