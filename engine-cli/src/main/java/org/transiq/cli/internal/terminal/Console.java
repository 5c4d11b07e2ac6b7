package org.transiq.cli.internal.terminal;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.transiq.formats.AtomicFile;

/**
 * Where results and messages go.
 *
 * @param out receives results
 * @param err receives messages and progress
 * @param outIsTerminal whether a person reads {@code out}
 * @param errIsTerminal whether a person reads {@code err}
 */
public record Console(OutputStream out, PrintStream err, boolean outIsTerminal, boolean errIsTerminal) {
    private static final int LONGEST_LINE = 1000;

    /** Returns the process's streams, as the launcher describes them; see {@code bin/transiq}. */
    public static Console ofProcess() {
        FileDescriptor errors =
                "0".equals(System.getProperty("transiq.stderr")) ? FileDescriptor.in : FileDescriptor.err;
        PrintStream err = new PrintStream(new FileOutputStream(errors), true, StandardCharsets.UTF_8);
        String terminals = System.getProperty("transiq.terminals");
        if (terminals == null) {
            terminals = hasTerminal() ? "out,err" : "none";
        }
        return new Console(new StandardOutput(), err, terminals.contains("out"), terminals.contains("err"));
    }

    public void print(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    public void print(AtomicFile.Content content) throws IOException {
        Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        content.writeTo(writer);
        writer.flush();
    }

    /** Writes a message. It may quote a user's input, so it is cut to size and cannot command the terminal. */
    public void tell(String message) {
        String[] lines = JavaNames.toFlags(message).split("\n", 2);
        for (int i = 0; i < lines.length; i++) {
            String line = lines[i].length() > LONGEST_LINE ? lines[i].substring(0, LONGEST_LINE) + "..." : lines[i];
            lines[i] = line.replace('\n', ' ').replaceAll("\\p{Cc}", "?");
        }
        err.println("transiq: " + String.join(System.lineSeparator(), lines));
    }

    @SuppressWarnings("SystemConsoleNull") // both cases are handled
    private static boolean hasTerminal() {
        java.io.Console console = System.console();
        try {
            // From JDK 22 on there may be a console without a terminal.
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
