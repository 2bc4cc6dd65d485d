package io.woestream.cli;

import io.woestream.kafka.Changes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "rollback", description = "Go back to the previous champion.")
final class RollbackCommand implements Action {
    @Mixin
    Deployment deployment;

    @Override
    public void run(Terminal terminal) {
        deployment.change(terminal, Changes::rollback);
    }
}
