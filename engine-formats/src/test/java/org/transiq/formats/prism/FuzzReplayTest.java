package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Replays the fuzzers' seeds and findings, whole and cut short. */
class FuzzReplayTest {
    @Test
    void models() throws IOException {
        replay("Model", ModelFuzzer::fuzzerTestOneInput);
    }

    @Test
    void properties() throws IOException {
        replay("Property", PropertyFuzzer::fuzzerTestOneInput);
    }

    private static void replay(String name, Consumer<byte[]> target) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", name))) {
            List<Path> seeds = files.toList();
            assertThat(seeds).isNotEmpty();
            for (Path seed : seeds) {
                byte[] data = Files.readAllBytes(seed);
                for (int length = data.length; length >= 0; length -= 7) {
                    byte[] prefix = Arrays.copyOf(data, length);
                    assertThatCode(() -> target.accept(prefix))
                            .as("%s cut to %d", seed, length)
                            .doesNotThrowAnyException();
                }
            }
        }
    }
}
