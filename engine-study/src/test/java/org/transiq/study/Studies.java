package org.transiq.study;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.formats.InputFile;
import org.transiq.formats.TableWriter;

/** Small studies, and a listener that keeps all it hears. */
final class Studies {
    /** From x = 0, the probability of x = 1 is a / (a + b) * (1 - exp(-(a + b) t)). */
    static final InputFile SWITCH = InputFile.of("switch.sm", """
            ctmc
            const double a;
            const double b = 2;
            module Switch
              x : [0..1] init 0;
              [] x=0 -> a : (x'=1);
              [] x=1 -> b : (x'=0);
            endmodule
            label "on" = x=1;
            """);

    static final Options TWO_THREADS = Options.defaults().withThreads(2);

    private Studies() {}

    static double switchedOn(double a, double b, double time) {
        return a / (a + b) * (1 - Math.exp(-(a + b) * time));
    }

    /** Returns a run of a queue with a handful of states. */
    static Request tiny() {
        return Request.of(Analysis.RUN, "two-level")
                .withParameters("capacity=3", "high=2", "low=1")
                .withStart("empty")
                .withUntil(2)
                .withEvery(1);
    }

    static Study tiny(int points) {
        return Study.of(tiny()).vary("lambda=0.001:0.001:" + BigDecimal.valueOf(points, 3));
    }

    static Recording run(Study study, Options options) {
        Recording recording = new Recording();
        recording.summary = study.run(options, recording);
        return recording;
    }

    static Recording run(Study study, Path directory) {
        Recording recording = new Recording();
        recording.summary = study.run(directory, TWO_THREADS, recording);
        return recording;
    }

    static final class Recording implements StudyListener {
        final List<Outcome.Failed> failures = new ArrayList<>();
        StudySummary summary;

        private final StringWriter csv = new StringWriter();
        private final TableWriter writer = new TableWriter(TableWriter.Format.CSV, csv);

        @Override
        public void rows(Table rows) {
            try {
                writer.append(rows);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        @Override
        public void failed(Outcome.Failed failure) {
            failures.add(failure);
        }

        String csv() {
            return csv.toString();
        }
    }
}
