package org.transiq.cli.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.transiq.cli.internal.arguments.Arguments;
import org.transiq.cli.internal.arguments.Command;
import org.transiq.cli.internal.arguments.ParsedCommand;
import org.transiq.cli.internal.arguments.StudyReader;
import org.transiq.cli.internal.plot.Pictures;
import org.transiq.cli.internal.terminal.Console;
import org.transiq.cli.internal.terminal.Failure;
import org.transiq.cli.internal.terminal.Progress;
import org.transiq.cli.internal.terminal.StatisticsLine;
import org.transiq.core.Accuracy;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.formats.AtomicFile;
import org.transiq.formats.DistributionFile;
import org.transiq.formats.MatrixMarket;
import org.transiq.formats.TableWriter;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.study.Request;
import org.transiq.study.Study;
import org.transiq.study.StudyPlan;
import org.transiq.study.StudySummary;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.run.Unanswered;

/** One command on a model: it hands the work to the engine, and the results to where they were asked for. */
final class ModelCommand {
    private static final int MOST_CELLS_PLOTTED = 4_000_000;

    private final ParsedCommand line;
    private final Study study;
    private final Request request;
    private final Console console;
    private final Progress progress;
    private final Options options;

    ModelCommand(ParsedCommand line, Console plain, BooleanSupplier cancelled) {
        this.line = line;
        Arguments arguments = Arguments.of(line);
        study = arguments.study();
        request = study.request();
        Destinations.check(line);
        progress = new Progress(plain);
        console = progress.console();
        Set<String> noted = ConcurrentHashMap.newKeySet();
        Options listening = arguments.options().withCancellation(cancelled).withNotes(note -> {
            if (noted.add(note)) {
                console.tell("note: " + note);
            }
        });
        options = plain.errIsTerminal() && !line.repeats() ? listening.withProgress(progress::update) : listening;
    }

    /** Returns the exit code. */
    int run() throws IOException {
        try (progress) {
            if (line.repeats()) {
                return runStudy();
            }
            progress.begin();
            if (line.command() == Command.EXPORT) {
                export();
                return 0;
            }
            return analyse();
        }
    }

    private void export() throws IOException {
        Chain chain = request.scenario(options).chain();
        if (!chain.isConstant()) {
            options.note("some rates follow schedules; the matrix holds their values at time 0");
        }
        if (!chain.isComplete()) {
            options.note("the model has no upper limit; the matrix is cut off at " + chain.size() + " states");
        }
        write(out -> MatrixMarket.write(chain, out));
        reportStatistics(chain.statistics(), Accuracy.EXACT);
    }

    private int analyse() throws IOException {
        AtomicReference<Distribution> last = new AtomicReference<>();
        Table table;
        if (line.has(Option.SAVE_DISTRIBUTION)) {
            table = request.solve(options, last::set);
        } else {
            table = line.has(Option.REDUCE) ? study.solve(options) : request.solve(options);
        }
        progress.close();
        // Each output is written even if an earlier one fails.
        try {
            Destinations.write(table, line, console);
        } finally {
            try {
                if (line.has(Option.SAVE_DISTRIBUTION)) {
                    DistributionFile.write(
                            Objects.requireNonNull(last.get()),
                            line.path(Option.SAVE_DISTRIBUTION).orElseThrow());
                }
            } finally {
                plot(table, 0);
            }
        }
        reportStatistics(table.statistics(), table.accuracy());
        return Unanswered.in(table) ? Failure.FAILED_POINTS : 0;
    }

    private int runStudy() throws IOException {
        StudyPlan plan = study.plan(options);
        progress.begin(plan.size());
        Optional<Path> archive = line.path(Option.OUT)
                .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".npz"));
        StudyPrinter printer = new StudyPrinter(console, progress, line.has(Option.PLOT) || archive.isPresent());
        if (archive.isEmpty()) {
            write(out -> printer.print(plan, line.path(Option.STUDY), Destinations.format(line, console), out));
        } else {
            printer.print(plan, line.path(Option.STUDY), TableWriter.Format.CSV, Writer.nullWriter());
            if (printer.summary().failed() < plan.size()) {
                TableWriter.write(printer.keptRows(), archive.get());
            }
        }
        progress.close();
        StudySummary summary = printer.summary();
        if (summary.resumed() > 0) {
            options.note(summary.resumed() + " of " + summary.points() + " points were read from "
                    + line.path(Option.STUDY).orElseThrow());
        }
        if (summary.failed() > 0) {
            console.tell(summary.failed() + " of " + summary.points() + " points failed");
        }
        if (line.has(Option.PLOT) && summary.failed() < summary.points()) {
            plot(printer.keptRows(), plan.variedNames().size());
        }
        reportStatistics(summary.statistics(), summary.accuracy());
        return summary.failed() > 0 || printer.hasUnanswered() ? Failure.FAILED_POINTS : 0;
    }

    private void write(AtomicFile.Content content) throws IOException {
        if (line.has(Option.OUT)) {
            AtomicFile.write(line.path(Option.OUT).orElseThrow(), content);
        } else {
            console.print(content);
        }
    }

    private void plot(Table table, int variedColumns) throws IOException {
        if (line.has(Option.PLOT)) {
            if ((long) table.rowCount() * table.columns().size() > MOST_CELLS_PLOTTED && line.repeats()) {
                throw new LimitException("the results are written, but they are more than the " + MOST_CELLS_PLOTTED
                        + " values that can be plotted; use --reduce, --every or --measure");
            }
            Pictures.Contents measures =
                    line.has(Option.MEASURE) ? Pictures.Contents.CHOSEN_MEASURES : Pictures.Contents.MEASURES;
            Pictures.write(
                            table,
                            variedColumns + (line.has(Option.FIND) ? 1 : 0),
                            line.command() + " " + request.model(),
                            line.path(Option.PLOT).orElseThrow(),
                            line.has(Option.DISTRIBUTION) ? Pictures.Contents.DISTRIBUTION : measures,
                            new StudyReader(line).sheetOptions())
                    .forEach(options::note);
        }
    }

    private void reportStatistics(Statistics statistics, Accuracy accuracy) {
        if (line.has(Option.STATS)) {
            progress.close();
            console.err().println(StatisticsLine.of(statistics, accuracy));
        }
    }
}
