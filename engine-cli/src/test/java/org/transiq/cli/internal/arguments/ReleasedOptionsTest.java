package org.transiq.cli.internal.arguments;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each line of the file is a command with the options that its help listed in the release. It never changes. */
class ReleasedOptionsTest {
    static List<String> releasedCommands() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/release-8169ac1/options.txt"));
    }

    @ParameterizedTest
    @MethodSource("releasedCommands")
    void aCommandKeepsItsOptions(String line) {
        List<String> words = List.of(line.split(" "));

        assertThat(Syntax.of(Command.named(words.get(0)))
                        .getCommandSpec()
                        .optionsMap()
                        .keySet())
                .containsAll(words.subList(1, words.size()));
    }
}
