package io.woestream.cli;

import io.woestream.files.DataFile;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The file that a command must have. */
final class Data {
    @Option(
            names = "--data",
            required = true,
            paramLabel = "FILE",
            description = "CSV, TSV, JSON Lines, Avro, Parquet or xlsx; a folder of parts; or - for standard input.")
    String name;

    @Mixin
    Reading reading;

    DataFile open(Terminal terminal) {
        return reading.open(name, terminal);
    }
}
