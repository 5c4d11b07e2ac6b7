package org.transiq.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.transiq.core.CancelledException;

/** Runs the peers, which are other programs. */
final class Processes {
    private Processes() {}

    /** Starts a command, with its numerical libraries held to one thread. */
    static Process start(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("OMP_NUM_THREADS", "1");
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        // These pin OpenBLAS to an older processor's code, which would slow SciPy.
        builder.environment().remove("OPENBLAS_CORETYPE");
        builder.environment().remove("OPENBLAS_L2_SIZE");
        try {
            return builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compiles a program from {@code peers/} for this processor, and returns its path. */
    static String compile(String source) {
        String program = temporaryFile("").toString();
        String eigen = System.getenv().getOrDefault("EIGEN_INCLUDE", "/usr/include/eigen3");
        run(List.of(
                "g++",
                "-std=c++17",
                "-O3",
                "-march=native",
                "-DNDEBUG",
                "-pthread",
                "-I" + eigen,
                extract(source).toString(),
                "-o",
                program));
        return program;
    }

    /** Runs a command and returns its standard output. */
    static String run(List<String> command) {
        Process process = start(command);
        try {
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.waitFor() != 0) {
                throw new IllegalStateException(command + " failed with exit code " + process.exitValue());
            }
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancelledException();
        }
    }

    /** Runs a script from {@code peers/} with the Python that has SciPy: {@code $PYTHON}, or else Debian's. */
    static String python(String script, List<String> arguments) {
        return run(pythonCommand(script, arguments));
    }

    static List<String> pythonCommand(String script, List<String> arguments) {
        List<String> command = new ArrayList<>();
        command.add(System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"));
        command.add(extract(script).toString());
        command.addAll(arguments);
        return command;
    }

    /** Copies a resource from {@code peers/} to a temporary file. */
    static Path extract(String name) {
        try (InputStream in = Objects.requireNonNull(Processes.class.getResourceAsStream("/peers/" + name), name)) {
            return Files.write(temporaryFile("-" + name), in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns a file that is deleted when the JVM ends. */
    static Path temporaryFile(String suffix) {
        try {
            Path file = Files.createTempFile("transiq", suffix);
            file.toFile().deleteOnExit();
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
