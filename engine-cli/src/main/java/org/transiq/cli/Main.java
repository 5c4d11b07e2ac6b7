package org.transiq.cli;

import org.transiq.cli.internal.Dispatcher;

/** The {@code transiq} command. It takes over the process's streams and signals, so a JVM can run it only once. */
public final class Main {
    private Main() {}

    /** Runs one command and ends the JVM with its exit code. */
    public static void main(String[] args) {
        System.exit(Dispatcher.runInProcess(args));
    }
}
