package org.transiq.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.formats.InputFile;
import org.transiq.study.internal.store.Manifest;
import org.transiq.study.internal.store.RecordLine;
import org.transiq.study.internal.store.StudyDirectory;

class StudyDirectoryTest {
    /** The study in {@code src/test/resources/version-1}, which every later release must be able to resume. */
    private static final Study FIXTURE = Study.of(Request.of(Analysis.RUN, List.of(Studies.SWITCH))
                    .withMeasures("on")
                    .withUntil(1)
                    .withEvery(0.5))
            .vary("a=1,-1,steps(0,1,5,2),3");

    @TempDir
    Path directory;

    @Test
    void aTornWriteAtAnyByteLosesOnlyItsOwnPoint() throws IOException {
        Study study = Study.of(Studies.tiny()).vary("lambda=1,-1,2,3");
        Studies.Recording whole = Studies.run(study, directory);
        byte[] log = Files.readAllBytes(log());
        for (int length : new Random(1).ints(25, 0, log.length).toArray()) {
            Files.write(log(), Arrays.copyOf(log, length));
            long intact = IntStream.range(0, length).filter(i -> log[i] == '\n').count();
            Studies.Recording resumed = Studies.run(study, directory);

            assertThat(resumed.csv()).isEqualTo(whole.csv());
            assertThat(resumed.failures).isEqualTo(whole.failures);
            assertThat(resumed.summary.resumed()).isEqualTo(intact);
            assertThat(Files.readAllLines(log())).hasSize(4);
        }
    }

    @Test
    void aDamagedRecordIsComputedAgainAndNoOther() throws IOException {
        String expected = Studies.run(Studies.tiny(20), directory).csv();
        byte[] log = Files.readAllBytes(log());
        Random random = new Random(2);
        for (int trial = 0; trial < 25; trial++) {
            byte[] damaged = log.clone();
            damaged[random.nextInt(log.length)] ^= (byte) (1 << random.nextInt(8));
            Files.write(log(), damaged);
            Studies.Recording resumed = Studies.run(Studies.tiny(20), directory);

            assertThat(resumed.csv()).isEqualTo(expected);
            assertThat(resumed.summary.resumed()).isBetween(18L, 20L);
        }
    }

    @Test
    void everyCellReadsBackToTheSameBits() {
        double[] awkward = {-0.0, Double.NaN, Double.NEGATIVE_INFINITY, Double.MIN_VALUE, Double.MAX_VALUE};
        double[] numbers = DoubleStream.concat(
                        DoubleStream.of(awkward), new Random(3).longs(2000).mapToDouble(Double::longBitsToDouble))
                .toArray();
        String text = "two\nlines \"ü\"";
        Table table = Table.builder(List.of("a")).add(text).addAll(numbers).build(Accuracy.NONE, Statistics.NONE);
        byte[] line = RecordLine.encode(new Outcome.Solved(7, table));
        Outcome.Solved read = (Outcome.Solved)
                RecordLine.decode(Arrays.copyOf(line, line.length - 1)).orElseThrow();

        assertThat(new String(line, StandardCharsets.UTF_8)).hasLineCount(1);
        assertThat(read.point()).isEqualTo(7);
        assertThat(read.rows().text(0, 0)).isEqualTo(text);
        assertThat(Arrays.equals(read.rows().column("a"), table.column("a"))).isTrue();
        assertThat(read.rows().accuracy()).isEqualTo(Accuracy.NONE);
    }

    @Test
    void aDifferentStudyIsRefusedByName() {
        Studies.run(Studies.tiny(3), directory);

        assertRefused(Studies.tiny(4), "'lambda=0.001:0.001:0.003' where this has 'lambda=0.001:0.001:0.004'");
        assertRefused(Studies.tiny(3).withReduction(Reduction.MAX), "reduce none where this has 'max'");
        assertRefused(Study.of(Studies.tiny().withParameter("mu", 2)).vary("lambda=1"), "'mu=2'");
        assertThatThrownBy(
                        () -> Studies.tiny(3).run(directory, Options.defaults().withTolerance(1e-6), rows -> {}))
                .hasMessageContaining("tolerance");
        assertThat(Studies.run(Studies.tiny(3), directory).summary.resumed()).isEqualTo(3);
    }

    @Test
    void aModelFileMayMoveButNotChange() {
        String model = Studies.SWITCH.text();
        Function<InputFile, Study> study =
                file -> Study.of(Request.of(Analysis.STEADY, List.of(file))).vary("a=1,2");
        Studies.run(study.apply(Studies.SWITCH), directory);

        assertThat(Studies.run(study.apply(InputFile.of("elsewhere/moved.sm", model)), directory)
                        .summary
                        .resumed())
                .isEqualTo(2);
        assertRefused(
                study.apply(InputFile.of("switch.sm", model.replace("b = 2", "b = 3"))), "its model file differs");
    }

    @Test
    void aRefusedRequestDoesNotClaimTheDirectory() {
        assertRefused(Study.of(Studies.tiny().withMeasures("typo")).vary("mu=1:1:9"), "unknown measure");

        assertThat(Studies.run(Studies.tiny(3), directory).summary.failed()).isZero();
    }

    @Test
    void aPointBeyondALimitIsTriedAgain() {
        Study study = Study.of(Request.of(Analysis.STEADY, "two-level")).vary("capacity=40,400");
        Options limited = Options.defaults().withLimits(Limits.defaults().with(Limits.Kind.STATES, 500));

        assertThat(study.run(directory, limited, rows -> {}).failed()).isOne();
        StudySummary raised = Studies.run(study, directory).summary;
        assertThat(raised.failed()).isZero();
        assertThat(raised.resumed()).isOne();
    }

    @Test
    void foreignFilesAndLaterVersionsAreLeftAlone() throws IOException {
        Path manifest = directory.resolve(Manifest.FILE);
        Files.writeString(log(), "my notes");
        assertRefused(Studies.tiny(3), "but no study.json");
        Files.writeString(manifest, "[1, 2]");
        assertRefused(Studies.tiny(3), "damaged or not a study's");
        Files.writeString(manifest, "{\"format\":\"transiq-study\",\"version\":2,\"new\":{}}");
        assertRefused(Studies.tiny(3), "format version 2");

        assertThat(log()).hasContent("my notes");
        assertThatThrownBy(() -> Studies.run(Studies.tiny(3), manifest)).hasMessageContaining("needs a directory");
    }

    @Test
    void aSecondRunInThisProcessIsRefused() {
        Studies.tiny(1).run(directory, Options.defaults(), rows -> assertRefused(Studies.tiny(1), "in use"));

        assertThat(Studies.run(Studies.tiny(1), directory).summary.resumed()).isOne();
    }

    @Test
    void aDirectoryOfVersion1IsResumed() throws IOException {
        for (String name : List.of(Manifest.FILE, StudyDirectory.POINTS)) {
            Files.copy(Path.of("src/test/resources/version-1", name), directory.resolve(name));
        }
        List<Table> points = new ArrayList<>();
        StudySummary summary = FIXTURE.run(directory, Options.defaults(), points::add);

        assertThat(summary.resumed()).isEqualTo(4);
        assertThat(summary.failed()).isOne();
        assertThat(points.get(1).text(0, 0)).isEqualTo("steps(0,1,5,2)");
        assertThat(points.get(2).number(2, "on")).isCloseTo(Studies.switchedOn(3, 2, 1), within(1e-9));
    }

    private Path log() {
        return directory.resolve(StudyDirectory.POINTS);
    }

    private void assertRefused(Study study, String message) {
        assertThatThrownBy(() -> Studies.run(study, directory))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
