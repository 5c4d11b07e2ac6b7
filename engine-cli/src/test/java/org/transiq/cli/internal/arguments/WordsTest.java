package org.transiq.cli.internal.arguments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class WordsTest {
    private static final List<String> VOCABULARY = List.of(
            "erlang",
            "a=1",
            "true",
            "",
            "'x'",
            "@file",
            "-1",
            "-p",
            "-p",
            "--until",
            "--stats",
            "--measure",
            "--until=2",
            "--");

    @Test
    void aPlainLineIsReadAsPicocliReadsIt() {
        SplittableRandom random = new SplittableRandom(1);
        int plain = 0;
        for (int line = 0; line < 20_000; line++) {
            Command command = Command.values()[random.nextInt(Command.values().length)];
            List<String> words = random.ints(random.nextInt(2, 8), 0, VOCABULARY.size())
                    .mapToObj(VOCABULARY::get)
                    .toList();
            Optional<Words> quick = Words.ofPlain(command, words);
            if (quick.isPresent()) {
                assertThat(quick).as("%s %s", command, words).contains(Words.of(command, words));
                plain++;
            }
        }
        assertThat(plain).isGreaterThan(200);
    }
}
