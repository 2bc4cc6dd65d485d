package io.woestream.cli;

import io.woestream.files.Documents;
import io.woestream.model.Model;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The model that a command works on. */
final class ModelFile {
    @Parameters(index = "0", paramLabel = "MODEL", description = "A model file, from train.")
    Path path;

    Model load() {
        return Documents.model(path);
    }
}
