package org.transiq.cli.internal;

import java.io.IOException;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.transiq.cli.plot.Plot;
import org.transiq.core.Accuracy;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.formats.AtomicFile;
import org.transiq.formats.DistributionFile;
import org.transiq.formats.MatrixMarket;
import org.transiq.formats.TableWriter;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Variable;
import org.transiq.study.Request;
import org.transiq.study.StudyPlan;
import org.transiq.study.StudySummary;

/** One command on a model: it hands the work to the engine, and the results to where they were asked for. */
final class Job {
    private final Command command;
    private final Arguments arguments;
    private final Request request;
    private final Console console;
    private final Progress progress;
    private final Options options;

    Job(Words words, Console plain, BooleanSupplier cancelled) {
        command = words.command();
        arguments = new Arguments(words);
        request = arguments.study().request();
        Destinations.check(words);
        progress = new Progress(plain);
        console = progress.console();
        Set<String> noted = ConcurrentHashMap.newKeySet();
        Options listening = arguments.options().withCancellation(cancelled).withNotes(note -> {
            if (noted.add(note)) {
                console.tell("note: " + note);
            }
        });
        options = plain.errIsTerminal() && !arguments.repeats() ? listening.withProgress(progress::update) : listening;
    }

    /** Returns the exit code. */
    int run() throws IOException {
        try (progress) {
            if (arguments.repeats()) {
                return study();
            }
            progress.begin();
            if (command == Command.EXPORT) {
                export();
            } else {
                analyse();
            }
            return 0;
        }
    }

    private void export() throws IOException {
        Chain chain = request.scenario(options).chain();
        if (!chain.isConstant()) {
            options.note("some rates follow schedules; the matrix holds their values at time 0");
        }
        if (chain.model().variables().stream().anyMatch(Variable::isUnbounded)) {
            options.note("the model has no upper limit; the matrix is cut off at " + chain.size() + " states");
        }
        write(out -> MatrixMarket.write(chain, out));
        reportStatistics(chain.statistics(), Accuracy.EXACT);
    }

    private void analyse() throws IOException {
        AtomicReference<Distribution> last = new AtomicReference<>();
        Table table;
        if (arguments.distributionFile().isPresent()) {
            table = request.solve(options, last::set);
        } else {
            table = arguments.reduces() ? arguments.study().solve(options) : request.solve(options);
        }
        progress.close();
        // No output is given up because another one failed.
        try {
            write(out -> TableWriter.write(table, format(), out));
        } finally {
            try {
                if (arguments.distributionFile().isPresent()) {
                    DistributionFile.write(
                            Objects.requireNonNull(last.get()),
                            arguments.distributionFile().get());
                }
            } finally {
                plot(table, 0);
            }
        }
        reportStatistics(table.statistics(), table.accuracy());
    }

    private int study() throws IOException {
        StudyPlan plan = arguments.study().plan(options);
        progress.begin(plan.size());
        StudyPrinter printer =
                new StudyPrinter(console, progress, arguments.plot().isPresent());
        write(out -> printer.print(plan, arguments.studyDirectory(), format(), out));
        progress.close();
        StudySummary summary = printer.summary();
        if (summary.resumed() > 0) {
            options.note(summary.resumed() + " of " + summary.points() + " points were read from "
                    + arguments.studyDirectory().orElseThrow());
        }
        if (summary.failed() > 0) {
            console.tell(summary.failed() + " of " + summary.points() + " points failed");
        }
        if (arguments.plot().isPresent() && summary.failed() < summary.points()) {
            plot(printer.keptRows(), plan.variedNames().size());
        }
        reportStatistics(summary.statistics(), summary.accuracy());
        return summary.failed() > 0 ? Failure.FAILED_POINTS : 0;
    }

    private TableWriter.Format format() {
        return arguments
                .out()
                .map(TableWriter.Format::of)
                .orElse(console.outIsTerminal() ? TableWriter.Format.ALIGNED : TableWriter.Format.CSV);
    }

    private void write(AtomicFile.Content content) throws IOException {
        if (arguments.out().isPresent()) {
            AtomicFile.write(arguments.out().get(), content);
        } else {
            console.print(content);
        }
    }

    private void plot(Table table, int variedColumns) throws IOException {
        if (arguments.plot().isPresent()) {
            Plot.write(
                    table,
                    variedColumns,
                    command + " " + request.model(),
                    arguments.plot().get());
        }
    }

    private void reportStatistics(Statistics statistics, Accuracy accuracy) {
        if (arguments.stats()) {
            progress.close();
            console.err().println(StatisticsLine.of(statistics, accuracy));
        }
    }
}
