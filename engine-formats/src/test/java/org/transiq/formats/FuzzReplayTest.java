package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Replays the fuzzers' seeds and findings, whole and cut short at every byte. */
class FuzzReplayTest {
    @TestFactory
    Stream<DynamicTest> schedules() throws IOException {
        return replay("Schedule", ScheduleFuzzer::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> matrices() throws IOException {
        return replay("Matrix", MatrixFuzzer::fuzzerTestOneInput);
    }

    @TestFactory
    Stream<DynamicTest> distributions() throws IOException {
        return replay("Distribution", DistributionFuzzer::fuzzerTestOneInput);
    }

    private static Stream<DynamicTest> replay(String name, Consumer<byte[]> target) throws IOException {
        try (Stream<Path> listing = Files.list(Path.of("src/test/resources/fuzz", name))) {
            List<Path> seeds = listing.sorted().toList();
            assertThat(seeds).isNotEmpty();
            return seeds.stream()
                    .map(seed -> DynamicTest.dynamicTest(seed.toString(), () -> {
                        byte[] bytes = Files.readAllBytes(seed);
                        for (int length = 0; length <= bytes.length; length++) {
                            byte[] part = Arrays.copyOf(bytes, length);
                            assertThatCode(() -> target.accept(part))
                                    .as("%d bytes", length)
                                    .doesNotThrowAnyException();
                        }
                    }));
        }
    }
}
