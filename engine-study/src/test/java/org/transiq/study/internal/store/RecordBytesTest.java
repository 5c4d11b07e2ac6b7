package org.transiq.study.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.transiq.study.Outcome;

class RecordBytesTest {
    @Test
    void theRecordsOfTheReleaseAreWrittenAgainByteForByte() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/release-8169ac1/study/points.log"));
        assertThat(lines).isNotEmpty();
        for (String line : lines) {
            Outcome outcome =
                    RecordLine.decode(line.getBytes(StandardCharsets.UTF_8)).orElseThrow();
            assertThat(RecordLine.encode(outcome))
                    .asString(StandardCharsets.UTF_8)
                    .isEqualTo(line + "\n");
        }
    }

    @Test
    void anyTextReadsBack() {
        Outcome failed = new Outcome.Failed(3, "λ=\"\\\"", Outcome.Cause.INPUT, "\n\033😀" + (char) 0xD800);
        byte[] line = RecordLine.encode(failed);

        assertThat(line).asString(StandardCharsets.UTF_8).contains("λ", "\\n\\u001B\\uD83D\\uDE00\\uD800");
        assertThat(RecordLine.decode(Arrays.copyOf(line, line.length - 1))).contains(failed);
    }
}
