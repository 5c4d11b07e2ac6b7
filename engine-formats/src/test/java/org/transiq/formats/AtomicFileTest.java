package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.transiq.core.InputException;

class AtomicFileTest {
    @TempDir
    Path directory;

    @Test
    void aFailureLeavesTheOlderFileAndNothingElse() throws IOException {
        Path file = Files.writeString(directory.resolve("out.csv"), "old");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write("x".repeat(200_000));
                    throw new IOException("No space left on device");
                }))
                .hasMessageContainingAll("out.csv", "No space left");
        assertThat(directory.toFile().list()).containsExactly("out.csv");
        assertThat(file).hasContent("old");
    }

    @Test
    void aBadDestinationIsFoundBeforeTheWork() {
        assertThatThrownBy(() -> AtomicFile.requireWritable(directory.resolve("no/out.csv")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no directory");
        assertThatThrownBy(() -> AtomicFile.requireWritable(directory)).hasMessageContaining("is a directory");
        AtomicFile.requireWritable(directory.resolve("out.csv"));
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsLinksAndPermissions() throws IOException {
        Path file = Files.writeString(directory.resolve("out.csv"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(directory.resolve("latest.csv"), file.getFileName());
        AtomicFile.write(link, out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-r-----");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aProcessThatIsToldToStopLeavesNothing() throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process writer = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        SlowWriter.class.getName(),
                        directory + "/out.csv")
                .start();
        try {
            assertThat(writer.getInputStream().read()).isEqualTo('!');
            assertThat(directory).isNotEmptyDirectory();
        } finally {
            writer.destroy();
            writer.waitFor();
        }
        assertThat(directory).isEmptyDirectory();
    }

    static final class SlowWriter {
        public static void main(String[] arguments) throws IOException, InterruptedException {
            try (AtomicFile file = AtomicFile.open(Path.of(arguments[0]))) {
                file.writer().write("half");
                System.out.println("!");
                Thread.sleep(60_000);
            }
        }
    }
}
