package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;

class InputFileTest {
    private static final String TEXT = "ctmc // caf\u00E9\nconst N = 2;\n";

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void decodesUnicodeWithAndWithoutAMark(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            byte[] bytes = (mark + TEXT).getBytes(Charset.forName(encoding));
            assertThat(new InputFile("m.sm", bytes).text()).isEqualTo(TEXT);
        }
    }

    @Test
    void readsLegacyCodePages() {
        assertThat(new InputFile("m.sm", TEXT.getBytes(StandardCharsets.ISO_8859_1)).text())
                .isEqualTo(TEXT);
        InputFile cyrillic = new InputFile("m.sm", "\u0434\u0430".getBytes(Charset.forName("windows-1251")));
        assertThat(cyrillic.withEncoding("cp1251").text()).isEqualTo("\u0434\u0430");
        assertThatThrownBy(() -> cyrillic.withEncoding("UTF-8")).hasMessageContaining("not in the encoding UTF-8");
        assertThatThrownBy(() -> cyrillic.withEncoding("no such")).hasMessageContaining("unknown encoding");
    }

    @Test
    void evensOutLineEndsAlsoAcrossBuffers() {
        assertThat(InputFile.of("m", "a\r\nb\rc\nd\u00A0e\u001A").text()).isEqualTo("a\nb\nc\nd e");
        assertThat(InputFile.of("m", "x\r\n".repeat(20_000)).text()).isEqualTo("x\n".repeat(20_000));
    }

    @Test
    void namesFilesThatAreNoText() {
        assertThatThrownBy(() -> new InputFile("a.csv", new byte[] {'P', 'K', 3, 4}).text())
                .hasMessageContaining("workbook");
        assertThatThrownBy(() -> new InputFile("a.mtx", new byte[] {0x1F, (byte) 0x8B}).text())
                .hasMessageContaining("gunzip");
        assertThatThrownBy(() -> new InputFile("a.csv", new byte[64]).text()).hasMessageContaining("not a text file");
    }

    @Test
    void refusesWhatIsMissingOrTooLarge(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("a.csv"), "0123456789");
        Limits small = Limits.defaults().with(Limits.Kind.FILE_BYTES, 9);
        assertThatThrownBy(() -> InputFile.read(file, small))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("Limits.with(FILE_BYTES)");
        assertThatThrownBy(() -> InputFile.read(directory, small)).hasMessageContaining("is a directory");
        assertThatThrownBy(() -> InputFile.read(directory.resolve("b"), small)).hasMessageContaining("no such file");
        assertThat(InputFile.read(file, Limits.defaults())).isEqualTo(InputFile.of(file.toString(), "0123456789"));
    }
}
