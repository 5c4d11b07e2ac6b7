package org.transiq.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.sparse.Distribution;

/** Opens files that a release wrote. They are never to be written again by a later version. */
class ReleasedFilesTest {
    private static final Path RELEASED = Path.of("src/test/resources/release-8169ac1");
    private static final Request QUEUE = Request.of(Analysis.RUN, "two-level")
            .withParameters("capacity=5", "high=3")
            .withStart(file("distribution.csv"));
    private static final Study STUDY = Study.of(QUEUE.withScheduleFile(file("service.csv"))
                    .withUntil(5)
                    .withEvery(1)
                    .withMeasures("occupancy", "loss_system")
                    .withTolerance(1e-8)
                    .withMethod(Method.UNIFORMIZATION))
            .withPoints(file("points.csv"))
            .vary("delay=0.1:0.1:0.3")
            .withReduction(Reduction.MAX);

    @Test
    void aStudyDirectoryOpensWithAllItsRowsAndFailures(@TempDir Path directory) throws IOException {
        copy("study", directory);
        Studies.Recording opened = Studies.run(STUDY, directory);

        assertThat(opened.summary.resumed()).isEqualTo(9);
        assertThat(opened.failures).hasSize(6);
        assertThat(opened.csv()).isEqualTo(file("study.csv").text());
    }

    @Test
    void theManifestIsWrittenByteForByteAsItWas() {
        assertThat(STUDY.plan(Options.defaults()).files().get("study.json"))
                .isEqualTo(file("study/study.json").content());
    }

    @Test
    void aSavedDistributionOpensWithEveryProbability() {
        Distribution[] opened = new Distribution[1];
        QUEUE.withParameters("low=1").withUntil(0).solve(Options.defaults(), start -> opened[0] = start);

        List<String> rows = file("distribution.csv").text().lines().skip(1).toList();
        assertThat(rows).hasSize(opened[0].chain().size());
        for (String row : rows) {
            String[] cells = row.split(",");
            int[] state = Stream.of(cells).limit(3).mapToInt(Integer::parseInt).toArray();
            assertThat(opened[0].probability(opened[0].chain().indexOf(state)))
                    .isCloseTo(Double.parseDouble(cells[3]), within(1e-15));
        }
    }

    @Test
    void aSerializedStudyOpens() throws IOException, ClassNotFoundException {
        try (ObjectInputStream stored = new ObjectInputStream(Files.newInputStream(RELEASED.resolve("study.ser")))) {
            assertThat(stored.readObject()).isEqualTo(STUDY);
        }
    }

    /** The release dropped the column of dates. One point is missing from its directory. */
    @Test
    void rowsOfAnEarlierReadingAreKeptAndNeverJoinedByNewOnes(@TempDir Path directory, @TempDir Path fresh)
            throws IOException {
        copy("dated-study", directory);
        byte[] log = Files.readAllBytes(directory.resolve("points.log"));
        Request desk = Request.of(Analysis.RUN, "erlang")
                .withScheduleFile(file("dated.csv"))
                .withTimeUnit("h");
        Study study = Study.of(desk.withUntil(48).withEvery(48).withMeasures("occupancy"))
                .vary("mu=1,2,4");
        List<String> notes = new ArrayList<>();
        Studies.Recording opened = new Studies.Recording();
        study.run(directory, Options.defaults().withNotes(notes::add), opened);

        assertThat(opened.csv()).isEqualTo(file("dated-study.csv").text());
        assertThat(opened.failures).extracting(Outcome::point).containsExactly(2L);
        assertThat(notes).anyMatch(note -> note.contains("read the input differently (a column of days)"));
        assertThat(directory.resolve("points.log")).hasBinaryContent(log);
        assertThat(Studies.run(study, fresh).csv()).doesNotStartWith(opened.csv());
        assertThat(Studies.run(study, fresh).summary.resumed()).isEqualTo(3);
    }

    private static void copy(String study, Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(RELEASED.resolve(study))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = directory.resolve(RELEASED.resolve(study).relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    private static InputFile file(String name) {
        return new InputFile(
                name, InputFile.read(RELEASED.resolve(name), Limits.defaults()).content());
    }
}
