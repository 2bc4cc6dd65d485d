package io.woestream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.cli.console.StopSignals;
import io.woestream.cli.console.Terminal;
import io.woestream.data.DisplayFormat;
import io.woestream.data.InputException;
import io.woestream.data.Messages;
import io.woestream.files.OutputException;
import io.woestream.kafka.ClusterException;
import io.woestream.model.ModelProvenance;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point: it picks the command, and turns faults into one line and an exit status. */
@Command(
        name = "woestream",
        description = "Credit and fraud scorecards: the same numbers offline and on Kafka.",
        synopsisSubcommandLabel = "COMMAND",
        footer =
                "%nExit status: 0 done, 1 failed while running, 2 bad usage, spec or data, 3 drift under `action: raise`.")
public final class Main {
    private static final int LONGEST_MESSAGE = 900;
    private static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            DemoCommand.class,
            DevCommand.class,
            SimulateCommand.class,
            InitCommand.class,
            TrainCommand.class,
            BinsCommand.class,
            ScoreCommand.class,
            EvaluateCommand.class,
            DriftCommand.class,
            ReportCommand.class,
            DiffCommand.class,
            ExportCommand.class,
            PublishCommand.class,
            ModelsCommand.class,
            ActivateCommand.class,
            RollbackCommand.class,
            RunCommand.class,
            SendCommand.class,
            TailCommand.class,
            PullCommand.class,
            ReplayCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show stack traces and the clients' logs.")
    boolean debug;

    private Main() {}

    public static void main(String[] args) {
        System.getProperties().putIfAbsent("logback.configurationFile", "io/woestream/logback.xml");
        // Picocli would search every jar for Groovy, and load converters for types that no option has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.exit(run(
                args,
                new Terminal(
                        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
                        new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8),
                        System.getenv(),
                        Boolean.getBoolean("woestream.terminal"),
                        StopSignals::onStop)));
    }

    /** Runs one command and returns its exit status. */
    public static int run(String[] args, Terminal terminal) {
        Main main = new Main();
        try {
            return main.execute(args, terminal);
        } catch (CommandLine.ParameterException e) {
            terminal.note("error: " + Messages.printable(usageProblem(e)) + "\nSee `"
                    + e.getCommandLine().getCommandSpec().qualifiedName() + " --help`.");
            return 2;
        } catch (OutOfMemoryError e) {
            terminal.note("error: out of memory with a heap of "
                    + DisplayFormat.count((double) (Runtime.getRuntime().maxMemory() >> 20))
                    + " MB. Give Java more, as in"
                    + " JAVA_OPTS=-Xmx8g, or use fewer rows or columns: training takes about 10 bytes for each value");
            return 1;
        } catch (RuntimeException e) {
            return main.fail(e, terminal);
        } finally {
            terminal.clearStep();
        }
    }

    private int execute(String[] args, Terminal terminal) {
        CommandLine parser = new CommandLine(this);
        // Reading every command's annotations takes a tenth of a second, so only the one asked for is loaded.
        List<Class<? extends Subcommand>> asked = COMMANDS.stream()
                .filter(command -> args.length > 0 && nameOf(command).equals(args[0]))
                .toList();
        (asked.isEmpty() ? COMMANDS : asked).forEach(parser::addSubcommand);
        parser.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setUsageHelpWidth(100)
                .setOverwrittenOptionsAllowed(true);
        List<CommandLine> chain = parser.parseArgs(args).asCommandLineList();
        CommandLine chosen = chain.get(chain.size() - 1);
        if (version) {
            terminal.println("woestream " + ModelProvenance.currentRelease());
            return 0;
        }
        if (help) {
            terminal.print(chosen.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return 0;
        }
        if (!(chosen.getCommandSpec().userObject() instanceof Subcommand subcommand)) {
            terminal.note(parser.getUsageMessage(CommandLine.Help.Ansi.OFF));
            return 2;
        }
        // A one-off command explains its own failure; only a service needs the clients' warnings.
        System.getProperties()
                .putIfAbsent("woestream.log.kafka", debug ? "INFO" : subcommand instanceof RunCommand ? "WARN" : "OFF");
        System.getProperties().putIfAbsent("woestream.log.retries", debug ? "INFO" : "OFF");
        System.getProperties()
                .putIfAbsent("woestream.log.own", subcommand instanceof DemoCommand && !debug ? "ERROR" : "INFO");
        subcommand.run(terminal);
        return subcommand.status();
    }

    private int fail(RuntimeException fault, Terminal terminal) {
        if (fault instanceof OutputException && InputException.describe(fault).contains("Broken pipe")) {
            return 0;
        }
        boolean explained = fault instanceof InputException
                || fault instanceof ClusterException
                || fault instanceof OutputException;
        terminal.note("error: "
                + oneLine(
                        explained
                                ? InputException.describe(fault)
                                : fault + ". Run it again with --debug for details"));
        if (debug) {
            StringWriter trace = new StringWriter();
            fault.printStackTrace(new PrintWriter(trace));
            terminal.note(trace.toString());
        }
        return fault instanceof InputException ? 2 : 1;
    }

    /** A name from a data file can be of any length, so a long message loses its middle. */
    private static String oneLine(String message) {
        int half = LONGEST_MESSAGE / 2;
        return Messages.printable(
                message.length() <= LONGEST_MESSAGE
                        ? message
                        : message.substring(0, half) + " ... " + message.substring(message.length() - half));
    }

    private static String usageProblem(CommandLine.ParameterException fault) {
        if (!(fault instanceof CommandLine.UnmatchedArgumentException unmatched)) {
            return InputException.describe(fault);
        }
        // Only the name is repeated: what follows it may be a password.
        String word = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
        if (word.startsWith("-")) {
            return Messages.unknown(
                    "option",
                    word,
                    fault.getCommandLine().getCommandSpec().optionsMap().keySet());
        }
        return fault.getCommandLine().getParent() == null
                ? Messages.unknown(
                        "command", word, COMMANDS.stream().map(Main::nameOf).toList())
                : "unexpected argument " + Messages.quote(word);
    }

    private static String nameOf(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }
}
