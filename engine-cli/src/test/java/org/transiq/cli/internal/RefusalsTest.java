package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.cli.internal.terminal.Failure;
import org.transiq.core.AccuracyException;

class RefusalsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rnu two-level                                  | did you mean 'run'
            --until 5 run two-level                        | must come first
            run                                            | run needs a model
            run two-levle --until 1                        | did you mean 'two-level'
            run queue.txt --until 1                        | end its name with .sm
            run missing.sm --until 1                       | missing.sm
            run two-level                                  | --until is required
            run two-level --until                          | --until needs a value
            run two-level --until --stats                  | --until needs a value
            run two-level --until=                         | --until needs a value
            run two-level --untill 5                       | did you mean '--until'
            run two-level --until -5                       | --until needs a finite number of at least 0, not '-5'
            run two-level --until inf                      | --until needs a finite number
            run two-level --until NaN                      | --until needs a number
            run two-level --until 1,5                      | --until needs a number
            run two-level --until 5 --every 0              | --every needs a finite number above 0
            run two-level --until 5 --tolerance 2          | tolerance must be
            run two-level --until 5 --threads -1           | --threads needs a whole number of at least 1
            run two-level --until 5 --threads 1.5          | --threads needs a whole number
            run two-level --until 5 --threads 1e12         | between 1 and 4096
            run two-level --until 5 --method euler         | unknown method
            run two-level --until 5 --reduce median        | unknown reduction
            run two-level --until 5 lambda=2               | -p lambda=2
            run two-level --until 5 -p lambda              | NAME=VALUE
            run two-level --until 5 -p lambda=-1           | lambda
            run two-level --until 5 -p lamda=1             | did you mean 'lambda'
            run two-level --until 5 --start @              | --start @ needs a file
            run two-level --until 5 --encoding GBK         | reads none
            run two-level --until 5 --step 5               | step
            run two-level --until 5 --max-states 10        | --max-states
            run two-level --until 5 --max-rows 10          | --max-rows
            run two-level --until 5 --max-work 10          | --max-work
            run two-level --until 5 --max-work -1          | --max-work must be
            run fg-bg -p mu1=sine(2,1,1) --until 1e300     | --max-work
            run two-level --until 5 --seed 1               | --seed does not apply to run, only to simulate
            steady two-level --until 5                     | --until does not apply to steady
            export two-level --vary mu=1,2                 | --vary does not apply to export
            models two-level fg-bg                         | unexpected argument 'fg-bg'
            passage fg-bg --at 1                           | --within
            passage fg-bg --at 1 --within 5:1:2            | runs backwards
            passage fg-bg --at 0:1e-9:1 --within 1         | rows
            simulate two-level --until 1 --runs 0          | --runs needs a whole number of at least 1
            simulate two-level --until 1 --seed 1e99       | --seed needs a whole number
            steady two-level --vary mu=1:1:9 --max-points 8         | --max-points
            steady two-level --vary mu=1,2 --save-distribution d.csv | single analysis
            """)
    void badUsageGetsOneClearLine(String command, String reason) {
        Invocation.of(command).assertRefused(reason);
    }

    /** The work would be refused too, were the destination not checked first. */
    @ParameterizedTest
    @CsvSource({
        "--out, missing/rows.csv, no directory",
        "--out, rows.xlsx, .csv or .json",
        "--plot, missing/rows.svg, no directory",
        "--plot, rows.gif, .svg or .png",
        "--save-distribution, missing/last.csv, no directory",
        "--save-distribution, ., directory"
    })
    void aBadDestinationIsRefusedBeforeTheWork(String option, String file, String reason) {
        Invocation.of("run two-level --until 9 --max-work 1", option, folder.resolve(file))
                .assertRefused(reason);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void noOutputOverwritesAnotherFileOfTheCommand() throws IOException {
        Path day = Files.writeString(folder.resolve("day.csv"), "t,lambda\n0,1\n");
        Invocation.of("run two-level --until 1 --schedule", day, "--out", folder.resolve("./day.csv"))
                .assertRefused("the file of --schedule");
        Invocation.of("run two-level --until 1 --save-distribution", day, "--out", day)
                .assertRefused("the file of --out");
        assertThat(day).hasContent("t,lambda\n0,1\n");
    }

    @Test
    void aMessageStaysShortAndCannotCommandTheTerminal() {
        Invocation refusal = Invocation.of("run two-level --until", "\033[2J\n\n\n" + "9x".repeat(5000));
        refusal.assertRefused("--until needs a number");
        assertThat(refusal.err()).doesNotContain("\033").hasSizeLessThan(1200);
    }

    @Test
    void eachKindOfFailureHasItsExitCode() {
        assertThat(Failure.of(new AccuracyException("too coarse"))).isEqualTo(new Failure(1, "too coarse"));
        assertThat(Failure.of(new IOException("disk full"))).isEqualTo(new Failure(1, "disk full"));
        assertThat(Failure.of(new IllegalStateException("a\nb\nc")).message().lines())
                .hasSize(2);
        Failure memory = Failure.of(new IllegalStateException(new OutOfMemoryError()));
        assertThat(memory.exitCode()).isEqualTo(2);
        assertThat(memory.message()).contains("JAVA_OPTS=-Xmx");
    }
}
