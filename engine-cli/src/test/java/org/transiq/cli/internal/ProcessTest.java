package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.cli.Main;

/** What only a process of its own can show. */
@Timeout(120)
@EnabledOnOs({OS.LINUX, OS.MAC})
class ProcessTest {
    private static final String ENDLESS_STUDY = "run two-level --until 10 --measure occupancy --vary mu=1:0.000001:9";

    private final List<Process> started = new ArrayList<>();

    @TempDir
    Path folder;

    @AfterEach
    void stopProcesses() {
        started.forEach(Process::destroyForcibly);
    }

    @Test
    void aClosedPipeEndsAStudyInSilence() throws Exception {
        Process process = start(List.of(), ENDLESS_STUDY);
        assertThat(process.getInputStream().read()).isEqualTo('m');
        process.getInputStream().close();
        assertThat(process.waitFor()).isEqualTo(141);
        assertThat(messages(process)).isEmpty();
    }

    @Test
    void aSignalLeavesNoPartialFile() throws Exception {
        Process process = start(List.of(), ENDLESS_STUDY + " --out rows.csv");
        while (process.isAlive() && Stream.of(folder.toFile().listFiles()).noneMatch(file -> file.length() > 0)) {
            Thread.sleep(20);
        }
        process.toHandle().destroy();
        assertThat(process.waitFor()).isEqualTo(143);
        assertThat(messages(process)).isEmpty();
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aModelTooLargeForTheHeapNamesTheMemoryNeeded() throws Exception {
        Process process = start(List.of(), "run common-store -p capacity=9000 --until 1");
        assertThat(process.waitFor()).isEqualTo(2);
        assertThat(messages(process)).singleElement().asString().contains("GiB", "-Xmx");
    }

    @Test
    void aPlainRunLoadsNoLibraryThatItDoesNotNeed() throws Exception {
        Process process =
                start(List.of("-Xlog:class+load:file=classes.log"), "run two-level --until 1 --every 1 --stats");
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readAllLines(folder.resolve("classes.log")))
                .anyMatch(line -> line.contains(" picocli."))
                .noneMatch(line -> line.contains("DoubleVector"))
                .noneMatch(Pattern.compile(
                                " (com.fasterxml|org.(antlr|knowm|ejml)|me.tongfei|java.(awt|sql|lang.runtime))\\.")
                        .asPredicate());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFileBehindStandardOutputIsAppendedToAndNotReplaced() throws Exception {
        Path log = Files.writeString(folder.resolve("log"), "earlier\n");
        Process process = builder(List.of(), "steady two-level --measure occupancy --save-distribution /dev/stdout")
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                .start();
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readString(log)).startsWith("earlier\noccupancy\n").contains(",probability\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:TieredStopAtLevel=3", "-XX:-UseFMA"})
    void aJvmThatWouldEmulateVectorsGetsTheScalarKernel(String flag) throws Exception {
        Process process = start(List.of(flag), "info two-level");
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("scalar");
    }

    private Process start(List<String> jvmOptions, String command) throws IOException {
        Process process = builder(jvmOptions, command).start();
        started.add(process);
        return process;
    }

    private ProcessBuilder builder(List<String> jvmOptions, String command) {
        List<String> words = new ArrayList<>();
        words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        words.addAll(List.of("--add-modules=jdk.incubator.vector", "-Xmx256m"));
        words.addAll(jvmOptions);
        words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        words.addAll(List.of(Invocation.words(command)));
        return new ProcessBuilder(words).directory(folder.toFile());
    }

    /** Leaves out the JVM's own lines, such as the one on incubator modules. */
    private static List<String> messages(Process process) throws IOException {
        return new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("WARNING: Using incubator") && !line.startsWith("Picked up "))
                .toList();
    }
}
