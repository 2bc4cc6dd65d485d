package io.woestream.cli;

import io.woestream.data.InputException;
import io.woestream.data.Numbers;
import io.woestream.files.DataFile;
import io.woestream.kafka.Sender;
import io.woestream.kafka.Topic;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "send", description = "Send a file's rows as transactions or labels.", sortOptions = false)
final class SendCommand implements Action {
    @Option(names = "--key", paramLabel = "COLUMN", description = "Key each record by this column.")
    @Nullable
    String key;

    @Option(names = "--rate", paramLabel = "N", description = "Records per second; by default as fast as possible.")
    @Nullable
    Double rate;

    @Option(names = "--labels", description = "Send each row's outcome to the labels topic instead.")
    boolean labels;

    @Mixin
    Data data;

    @Mixin
    Deployment deployment;

    @Override
    public void run(Terminal terminal) {
        if (rate != null && !(rate > 0)) {
            throw new InputException("--rate must be above 0");
        }
        Topic topic = labels ? Topic.LABELS : Topic.TRANSACTIONS;
        deployment.with(terminal, settings -> {
            try (DataFile file = data.open(terminal)) {
                long sent = new Sender(settings, file, terminal::warn)
                        .send(topic, Optional.ofNullable(key), rate == null ? 0 : rate, terminal);
                terminal.println("Sent " + Numbers.count((double) sent) + " records to " + settings.topic(topic));
            }
        });
    }
}
