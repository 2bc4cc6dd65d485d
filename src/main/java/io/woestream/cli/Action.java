package io.woestream.cli;

/** One command, with its arguments filled in. */
interface Action {
    void run(Terminal terminal);

    /** The exit status after a run that did not fail. */
    default int status() {
        return 0;
    }
}
