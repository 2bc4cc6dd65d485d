package io.woestream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.woestream.data.InputException;
import io.woestream.data.Names;
import io.woestream.data.Numbers;
import io.woestream.data.Progress;
import io.woestream.files.AtomicFile;
import io.woestream.files.OutputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Map;
import java.util.function.Consumer;

/** A command's surroundings: results go to one stream, and all else to the other. */
public final class Terminal implements Progress {
    private static final long REDRAW_NANOS = 100_000_000;

    private final OutputStream out;
    private final PrintStream err;
    private final Map<String, String> environment;
    private final boolean interactive;
    private final Consumer<Runnable> stopRequests;
    private String shownStep = "";
    private long shownAt;

    /** {@code stopRequests} is given what to run when the user asks a long command to stop. */
    public Terminal(
            OutputStream out,
            PrintStream err,
            Map<String, String> environment,
            boolean interactive,
            Consumer<Runnable> stopRequests) {
        this.out = out;
        this.err = err;
        this.environment = environment;
        this.interactive = interactive;
        this.stopRequests = stopRequests;
    }

    Map<String, String> environment() {
        return environment;
    }

    void onStop(Runnable action) {
        stopRequests.accept(action);
    }

    void print(String text) {
        write(stream -> stream.write(text.getBytes(UTF_8)));
    }

    void println(String line) {
        print(line + "\n");
    }

    void write(AtomicFile.Content content) {
        clearStep();
        try {
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new OutputException("cannot write the output: " + InputException.describe(e), e);
        }
    }

    synchronized void note(String line) {
        clearStep();
        err.println(line);
    }

    @Override
    public void warn(String warning) {
        note("warning: " + Names.printable(warning));
    }

    @Override
    public synchronized void step(String what, long done, long total) {
        if (!interactive || (what.equals(shownStep) && System.nanoTime() - shownAt < REDRAW_NANOS)) {
            return;
        }
        int filled = total == 0 ? 0 : (int) Math.min(20, 20 * done / total);
        String amount = total > 0
                ? " [" + "#".repeat(filled) + " ".repeat(20 - filled) + "]"
                : done > 0 ? " " + Numbers.count((double) done) : "";
        err.print("\r\033[K" + what + amount);
        err.flush();
        shownStep = what;
        shownAt = System.nanoTime();
    }

    Progress withoutSteps() {
        return new Terminal(out, err, environment, false, stopRequests);
    }

    synchronized void clearStep() {
        if (!shownStep.isEmpty()) {
            err.print("\r\033[K");
            err.flush();
            shownStep = "";
        }
    }
}
