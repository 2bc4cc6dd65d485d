package io.woestream.cli;

import io.woestream.web.Instance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "run", description = "Score the transactions topic, until stopped.")
final class RunCommand implements Action {
    @Mixin
    Deployment deployment;

    @Override
    public void run(Terminal terminal) {
        deployment.with(terminal, settings -> {
            try (Instance instance = new Instance(settings)) {
                terminal.onStop(instance::close);
                terminal.note("Dashboard, metrics and health: " + instance.url());
                instance.run();
            }
        });
    }
}
