package org.transiq.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.Options;
import org.transiq.study.internal.store.StudyDirectory;

/** What only another process can show: sudden death, a full disk, a lock, and a small heap. */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ChildProcessTest {
    private static final int POINTS = 3000;
    private static final int MOST_GROWTH = 250_000;

    @TempDir
    Path directory;

    private Process child;

    @AfterEach
    void endChild() throws InterruptedException {
        child.destroyForcibly().waitFor();
    }

    @Test
    void aStudyKilledAtRandomMomentsResumesToTheSameBytes() throws Exception {
        Random random = new Random(6);
        for (int kill = 0; kill < 3; kill++) {
            Path log = directory.resolve(StudyDirectory.POINTS);
            long size = log.toFile().length() + random.nextInt(MOST_GROWTH);
            child = start(List.of(), List.of(), "run");
            while (log.toFile().length() <= size) {
                assertThat(child.waitFor(1, TimeUnit.MILLISECONDS)).isFalse();
            }
            if (kill == 0) {
                assertThatThrownBy(() -> Studies.run(Studies.tiny(POINTS), directory))
                        .hasMessageContaining("in use");
            }
            child.destroyForcibly().waitFor();
        }
        assertResumes();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFullDiskEndsTheStudyAndKeepsItsPoints() throws Exception {
        child = start(List.of("sh", "-c", "ulimit -f 200 && exec \"$@\"", "sh"), List.of(), "run");

        assertThat(output()).contains("cannot keep the study in " + directory, "the finished points are safe");
        assertResumes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"grow", "grow on a scheduler's own threads"})
    void pointsThatDoNotFitSideBySideAreSolvedInTurn(String mode) throws Exception {
        child = start(List.of(), List.of("-Xmx64m"), mode);

        assertThat(output()).contains("points 10, failed 1");
    }

    private void assertResumes() throws IOException {
        byte[] log = Files.readAllBytes(directory.resolve(StudyDirectory.POINTS));
        long records =
                IntStream.range(0, log.length).filter(i -> log[i] == '\n').count();
        Studies.Recording resumed = Studies.run(Studies.tiny(POINTS), directory);

        assertThat(resumed.summary.resumed()).isEqualTo(records).isBetween(1L, POINTS - 1L);
        assertThat(Files.readAllLines(directory.resolve(StudyDirectory.POINTS))).hasSize(POINTS);
        assertThat(resumed.csv())
                .isEqualTo(
                        Studies.run(Studies.tiny(POINTS), Studies.TWO_THREADS).csv());
    }

    private Process start(List<String> wrapper, List<String> jvmOptions, String mode) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        // The same options give the same kernel, and so the same bits.
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(jvmOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Child.class.getName()));
        command.addAll(List.of(mode, directory.toString()));
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    private String output() throws IOException {
        return new String(child.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    static final class Child {
        public static void main(String[] args) {
            Request request = Request.of(Analysis.RUN, "common-store")
                    .withStart("empty")
                    .withUntil(0.1)
                    .withEvery(1);
            Study growing = Study.of(request).vary("capacity=5,300:1:307,3000");
            if (args[0].equals("grow")) {
                StudySummary summary = growing.run(Options.defaults().withThreads(8), rows -> {});
                System.out.println("points " + summary.points() + ", failed " + summary.failed());
            } else if (args[0].startsWith("grow")) {
                PointSolver solver =
                        growing.plan(Options.defaults().withThreads(1)).solver();
                List<CompletableFuture<Outcome>> points = IntStream.range(0, 10)
                        .mapToObj(point -> CompletableFuture.supplyAsync(
                                () -> solver.fork().solve(point), task -> new Thread(task).start()))
                        .toList();
                long failed = points.stream()
                        .map(CompletableFuture::join)
                        .filter(Outcome.Failed.class::isInstance)
                        .count();
                System.out.println("points " + points.size() + ", failed " + failed);
            } else {
                runWithoutEnd(Path.of(args[1]));
            }
        }

        /** The study falls asleep once its log has grown enough, so no machine is too fast for the test. */
        private static void runWithoutEnd(Path directory) {
            Path log = directory.resolve(StudyDirectory.POINTS);
            long limit = log.toFile().length() + MOST_GROWTH;
            Options stalling = Studies.TWO_THREADS.withCancellation(() -> {
                while (log.toFile().length() > limit) {
                    LockSupport.park();
                }
                return false;
            });
            Studies.tiny(POINTS).run(directory, stalling, rows -> {});
        }
    }
}
