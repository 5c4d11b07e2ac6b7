package org.transiq.study.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StudyDirectoryFuzzerTest {
    @Test
    void seedsAndFindingsAreSurvived() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz/StudyDirectory"))) {
            assertThat(files.toList())
                    .isNotEmpty()
                    .allSatisfy(file -> assertThatCode(
                                    () -> StudyDirectoryFuzzer.fuzzerTestOneInput(Files.readAllBytes(file)))
                            .doesNotThrowAnyException());
        }
    }
}
