package org.transiq.cli.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.transiq.cli.internal.terminal.Console;
import org.transiq.cli.internal.terminal.Progress;
import org.transiq.core.LimitException;
import org.transiq.core.Table;
import org.transiq.formats.TableWriter;
import org.transiq.study.Outcome;
import org.transiq.study.StudyListener;
import org.transiq.study.StudyPlan;
import org.transiq.study.StudySummary;
import org.transiq.study.internal.run.Unanswered;

/** Runs a study, and passes on its rows, failures and progress as they come. */
final class StudyPrinter {
    private static final int MOST_FAILURES_SHOWN = 100;
    private static final int HEAP_PER_CELL = 128;

    private final Console console;
    private final Progress progress;
    private final boolean keepsRows;
    private Table.@Nullable Builder kept;
    private long cells;
    private long failures;
    private boolean unanswered;
    private @Nullable StudySummary summary;

    StudyPrinter(Console console, Progress progress, boolean keepsRows) {
        this.console = console;
        this.progress = progress;
        this.keepsRows = keepsRows;
    }

    void print(StudyPlan plan, Optional<Path> directory, TableWriter.Format format, Writer out) throws IOException {
        TableWriter writer = new TableWriter(format, out);
        Listener listener = new Listener(writer, out);
        try {
            summary = directory.isPresent() ? plan.run(directory.get(), listener) : plan.run(listener);
        } catch (OutputFailure e) {
            throw e.failure;
        }
        writer.finish();
    }

    StudySummary summary() {
        return Objects.requireNonNull(summary);
    }

    boolean hasUnanswered() {
        return unanswered;
    }

    /** Returns all rows, for a plot or an archive. */
    Table keptRows() {
        if (kept == null) {
            throw new LimitException(cells + " values are too many to hold for a plot or an .npz file; write a .csv"
                    + " file, or use --reduce, --every or --measure");
        }
        return kept.build(summary().accuracy(), summary().statistics());
    }

    private void keep(Table rows) {
        if (cells == 0) {
            kept = Table.builder(rows.columns());
        }
        cells += (long) rows.rowCount() * rows.columns().size();
        if (cells > Math.min(Integer.MAX_VALUE / 4, Runtime.getRuntime().maxMemory() / HEAP_PER_CELL)) {
            kept = null;
        }
        for (int row = 0; kept != null && row < rows.rowCount(); row++) {
            kept.addCells(rows, row);
        }
    }

    /** Carries a failure to write the rows through the study, and tells it from one of the study's directory. */
    private static final class OutputFailure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private final IOException failure;

        OutputFailure(IOException failure) {
            super(failure);
            this.failure = failure;
        }
    }

    private final class Listener implements StudyListener {
        private final TableWriter writer;
        private final Writer out;

        Listener(TableWriter writer, Writer out) {
            this.writer = writer;
            this.out = out;
        }

        @Override
        public void rows(Table rows) {
            try {
                writer.append(rows);
            } catch (IOException e) {
                throw new OutputFailure(e);
            }
            unanswered |= Unanswered.in(rows);
            if (keepsRows) {
                keep(rows);
            }
        }

        @Override
        public void failed(Outcome.Failed failure) {
            if (++failures <= MOST_FAILURES_SHOWN) {
                console.tell(failure.toString());
            } else if (failures == MOST_FAILURES_SHOWN + 1) {
                console.tell("further failures are only counted; --study DIR records each one");
            }
        }

        @Override
        public void progress(long done, long total, double secondsLeft) {
            try {
                out.flush();
            } catch (IOException e) {
                throw new OutputFailure(e);
            }
            progress.update(done, secondsLeft);
        }
    }
}
