package org.transiq.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.transiq.core.CancelledException;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.TransiqException;
import org.transiq.formats.InputFile;

class StudyTest {
    @Test
    void theLastRangeVariesFastestAndEveryRowIsRight() {
        Request request = Request.of(Analysis.RUN, List.of(Studies.SWITCH))
                .withMeasures("on")
                .withUntil(1)
                .withEvery(1);
        Table table = Study.of(request).vary("a=0.1:0.1:0.35").vary("b", 1, 5).solve();

        assertThat(table.columns()).containsExactly("a", "b", "t", "on");
        assertThat(table.column("a")).containsExactly(0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0.2, 0.2, 0.3, 0.3, 0.3, 0.3);
        assertThat(table.column("b")).startsWith(1, 1, 5, 5, 1, 1);
        for (int row = 0; row < table.rowCount(); row++) {
            double exact = Studies.switchedOn(table.number(row, 0), table.number(row, 1), table.number(row, 2));
            assertThat(table.number(row, "on")).isCloseTo(exact, within(1e-9));
        }
    }

    @Test
    void aNameMayStandInAScheduleOrAStartAndGivesWayToAColumn() {
        Request request =
                Studies.tiny().withParameters("lambda=pulse(0.5, 6, 0.5, t)").withStart("i=level");
        Table table = Study.of(request).vary("t=1,1.5").vary("level=1").solve();
        Table single = request.withParameters("lambda=pulse(0.5,6,0.5,1.5)")
                .withStart("i=1")
                .solve();

        assertThat(table.columns()).startsWith("param.t", "level", "t");
        assertThat(table.column("occupancy")).endsWith(single.column("occupancy"));
    }

    @Test
    void aListMayHoldSchedulesAndRangesAndAPointsFileComesFirst() {
        Table table = Study.of(Studies.tiny())
                .vary("lambda=sine(1,0.5,3),2:2:4")
                .withPoints(InputFile.of("points.csv", "mu,delay\n1,2\n3,4\n"))
                .withReduction(Reduction.FINAL)
                .solve();

        assertThat(table.columns()).startsWith("mu", "delay", "lambda", "occupancy");
        assertThat(table.column("delay")).containsExactly(2, 2, 2, 4, 4, 4);
        assertThat(IntStream.range(3, 6).mapToObj(row -> table.text(row, 2)))
                .containsExactly("sine(1,0.5,3)", "2", "4");
    }

    @Test
    void rowsDoNotDependOnThreadsNorOnWhichPointCameFirst() {
        Request request = Request.of(Analysis.RUN, "fg-bg")
                .withParameters("foreground=4")
                .withUntil(20)
                .withEvery(5);
        Study study = Study.of(request)
                .vary("background=2,5")
                .vary("lambda1=0:0.25:1")
                .vary("mu2=1,1.5");
        String expected = Studies.run(study, Options.defaults().withThreads(1)).csv();

        for (int threads : new int[] {2, 7, 64}) {
            assertThat(Studies.run(study, Options.defaults().withThreads(threads))
                            .csv())
                    .isEqualTo(expected);
        }
        Table alone =
                request.withParameters("background=5", "lambda1=1", "mu2=1.5").solve();
        assertThat(study.solve().column("loss2")).endsWith(alone.column("loss2"));
    }

    @Test
    void moreRowsThanTheWindowHoldsStayInOrder() {
        Table table = Studies.tiny(10_000)
                .withReduction(Reduction.FINAL)
                .solve(Options.defaults().withThreads(3));

        assertThat(table.column("lambda")).hasSize(10_000).isSorted().endsWith(10);
        assertThat(table.statistics().threads()).isEqualTo(3);
        assertThat(table.accuracy().error()).isBetween(0.0, 1e-9);
    }

    @Test
    void aFailedPointLetsTheOthersGoOn() {
        Study study = Study.of(Studies.tiny()).vary("lambda=-1,1,-1,2");
        Studies.Recording run = Studies.run(study, Studies.TWO_THREADS);

        assertThat(run.summary.failed()).isEqualTo(2);
        assertThat(run.failures.get(1).toString())
                .startsWith("point 3 (lambda=-1) failed: ")
                .contains("negative");
        assertThat(run.csv()).hasLineCount(7);
        assertThatThrownBy(study::solve).isInstanceOf(InputException.class).hasMessageStartingWith("point 1 ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lambda=            | empty value
            lambda=1,,2        | empty value
            lambda=5:1:1       | backwards
            lambda=1:0:5       | step must be positive
            lambda=1:-1:5      | step must be positive
            lambda=1:1e-999999999999:5 | step must be positive
            lambda=1:5         | three numbers
            lambda=1:1:inf     | not a finite number
            lambda=NaN         | not a number
            lambda=pulse(1,2   | expected
            lambda             | expected NAME=
            lamda=1,2          | did you mean 'lambda'
            capacity=3,4       | both set and varied
            lambda=0:1e-300:1  | points, but the limit is
            lambda=0:1:1e8     | Limits.with(POINTS)
            """)
    void badRangesAreRefusedBeforeAnyWork(String range, String message) {
        assertThatThrownBy(() -> Study.of(Studies.tiny()).vary(range).plan(Options.defaults()))
                .isInstanceOf(TransiqException.class)
                .hasMessageContaining(message);
    }

    @Test
    void faultsOfTheRequestAreNotFailuresOfItsPoints() {
        assertRefused(Studies.tiny().withMeasures("ocupancy"), "unknown measure 'ocupancy'");
        assertRefused(Studies.tiny().withStart("full"), "unknown start 'full'");
        assertRefused(Request.of(Analysis.RUN, "two-level"), "Query.withUntil is required");
        assertRefused(Studies.tiny().withParameters("lambda=pulse(1,mu,2,3"), "expected ')'");
        assertRefused(Request.of(Analysis.CYCLE, "two-level"), "cycle does not apply");
        assertRefused(Studies.tiny().withParameters("lambda=pulse(1,mu,2,end)"), "'end' is neither");
        assertThatThrownBy(() -> Studies.tiny(2).vary("lambda=3").solve()).hasMessageContaining("varied twice");
    }

    @Test
    void notesAreGivenOnceAndProgressEndsAtTheTotal() {
        List<String> notes = new ArrayList<>();
        List<Double> fractions = new ArrayList<>();
        Study.of(Request.of(Analysis.STEADY, "two-level"))
                .vary("mu=1:1:9")
                .solve(Studies.TWO_THREADS.withNotes(notes::add).withProgress(fractions::add));

        assertThat(notes).singleElement().asString().contains("time 0");
        assertThat(fractions).isSorted().endsWith(1.0);
    }

    @Test
    void cancellingOrAFailingListenerLeavesNoThread() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Study endless = Studies.tiny(50_000_000);

        assertThatThrownBy(() ->
                        endless.run(Studies.TWO_THREADS.withCancellation(cancelled::get), rows -> cancelled.set(true)))
                .isInstanceOf(CancelledException.class);
        assertThatThrownBy(() -> endless.run(Studies.TWO_THREADS, rows -> {
                    throw new IllegalStateException("closed");
                }))
                .hasMessage("closed");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("transiq-study"));
    }

    private static void assertRefused(Request request, String message) {
        assertThatThrownBy(() -> Studies.run(Study.of(request).vary("mu=1:1:1000"), Studies.TWO_THREADS))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
