package org.transiq.spark;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.transiq.cli.internal.arguments.Arguments;
import org.transiq.cli.internal.arguments.ParsedCommand;
import org.transiq.cli.internal.terminal.Console;
import org.transiq.cli.internal.terminal.Failure;
import org.transiq.cli.internal.terminal.JavaNames;
import org.transiq.cli.internal.terminal.StatisticsLine;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.formats.TableWriter;
import org.transiq.spark.internal.OutputFolder;
import org.transiq.study.StudySummary;
import org.transiq.study.internal.request.Option;

/** The main class for {@code spark-submit}. It takes the arguments of the {@code transiq} command. */
public final class SparkMain {
    private static final int FAILURES_SHOWN = 20;

    private final Writer out;
    private final PrintStream err;
    private final List<String> closingLines = new ArrayList<>();

    SparkMain(Writer out, PrintStream err) {
        this.out = out;
        this.err = err;
    }

    /** Runs one command, and ends the JVM with its exit code unless that is 0. */
    public static void main(String[] args) {
        // System.out would hide a full disk.
        SparkMain main = new SparkMain(
                new BufferedWriter(new OutputStreamWriter(Console.ofProcess().out(), StandardCharsets.UTF_8)),
                System.err);
        int exitCode =
                main.run(args, () -> SparkSession.builder().appName("transiq").getOrCreate(), SparkSession::stop);
        if (exitCode != 0) {
            System.exit(exitCode);
        }
    }

    /** Returns the exit code. Only valid arguments open a session, and messages wait until Spark's log has ended. */
    int run(String[] args, Supplier<SparkSession> open, Consumer<SparkSession> close) {
        try {
            Arguments arguments = Arguments.parse(args);
            requireSupported(arguments.line());
            arguments.study().plan(arguments.options());
            SparkSession spark = open.get();
            try {
                return run(spark, arguments, args);
            } finally {
                close.accept(spark);
            }
        } catch (InputException | LimitException e) {
            tell(String.valueOf(e.getMessage()));
            return Failure.BAD_INPUT;
        } catch (Exception e) {
            Failure failure = Failure.of(e);
            if (failure.message().isEmpty()) {
                return failure.exitCode();
            }
            // Spark throws checked exceptions that it does not declare, and puts stack traces in their messages.
            tell(Objects.requireNonNullElse(e.getMessage(), e.toString())
                    .lines()
                    .findFirst()
                    .orElse(""));
            return Failure.OTHER;
        } finally {
            closingLines.forEach(err::println);
        }
    }

    private int run(SparkSession spark, Arguments arguments, String[] args) throws IOException {
        Optional<String> folder = arguments.line().path(Option.OUT).map(path -> asTyped(path, args));
        folder.ifPresent(name -> new OutputFolder(name, spark).requireShared());
        SparkStudy runner = new SparkStudy(spark, arguments.options().withNotes(note -> tell("note: " + note)));
        try (SparkResult result = arguments
                .line()
                .path(Option.STUDY)
                .map(directory -> runner.run(arguments.study(), asTyped(directory, args)))
                .orElseGet(() -> runner.run(arguments.study()))) {
            if (folder.isEmpty()) {
                print(result);
            } else if (endsWith(Path.of(folder.get()), ".csv")) {
                result.writeCsv(folder.get());
            } else {
                result.writeParquet(folder.get());
            }
            report(result, arguments.line().has(Option.STATS));
            // In cluster mode any other code than 0 makes the cluster's manager run the whole study again.
            boolean supervised = spark.sparkContext().deployMode().equals("cluster");
            return (result.summary().failed() > 0 || result.hasUnanswered()) && !supervised ? Failure.FAILED_POINTS : 0;
        }
    }

    private void print(SparkResult result) throws IOException {
        TableWriter writer = new TableWriter(TableWriter.Format.CSV, out);
        result.forEach(rows -> {
            try {
                writer.append(rows);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
        });
        writer.finish();
    }

    private void report(SparkResult result, boolean stats) {
        StudySummary summary = result.summary();
        result.failures(FAILURES_SHOWN).forEach(failure -> tell(failure.toString()));
        tell(summary.points() + " points, " + summary.resumed() + " resumed, " + summary.failed()
                + " failed; the executors' kernel: " + summary.statistics().kernel());
        if (stats) {
            closingLines.add(StatisticsLine.of(summary.statistics(), summary.accuracy()));
        }
    }

    private void tell(String message) {
        closingLines.add("transiq: " + JavaNames.toFlags(message));
    }

    private static void requireSupported(ParsedCommand line) {
        if (line.has(Option.PLOT) || line.has(Option.SAVE_DISTRIBUTION)) {
            throw new InputException("--plot and --save-distribution do not work on Spark; use the transiq command");
        }
        if (line.path(Option.OUT)
                .filter(path -> !endsWith(path, ".csv") && !endsWith(path, ".parquet"))
                .isPresent()) {
            throw new InputException("on Spark, --out must end with .csv or .parquet");
        }
    }

    private static boolean endsWith(Path path, String extension) {
        return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }

    /** Returns the argument that a path was made from, as a path drops the second slash of {@code hdfs://host}. */
    static String asTyped(Path path, String[] args) {
        return Stream.of(args)
                .map(argument -> argument.replaceFirst("^--(out|study)=", ""))
                .filter(argument ->
                        argument.contains("://") && Path.of(argument).equals(path))
                .findFirst()
                .orElse(path.toString());
    }
}
