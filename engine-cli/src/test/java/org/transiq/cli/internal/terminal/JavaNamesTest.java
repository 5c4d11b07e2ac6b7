package org.transiq.cli.internal.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class JavaNamesTest {
    private static final Pattern COMMENT_OR_LITERAL = Pattern.compile(
            "//.*|/\\*(?s:.*?)\\*/|'(?:\\\\.|[^'\\\\])'|\"\"\"(?s:.*?)\"\"\"|\"(?:\\\\.|[^\"\\\\])*+\"");
    private static final Pattern EXAMPLE_COMMAND = Pattern.compile("\"transiq [a-z]+ .*\"(?:\\s*\\+ \".*\")*");
    private static final Pattern FLAG = Pattern.compile("[\" (](--(?!add-modules|max-\")[a-z\"]|-p\\b)");
    private static final Pattern JAVA_NAME = Pattern.compile("\\b[A-Z]\\w+\\.with\\w*+(?:\\([A-Z_]+\\))?+(?!\\(\")");

    static List<String> modulesBelowTheCommandLine() {
        return List.of("core", "sparse", "dense", "models", "formats", "study");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            raise Options.withTolerance.              | raise --tolerance.
            use Options.withMethod(MATRIX_GEOMETRIC)  | use --method matrix-geometric
            Simulator.withRuns or Query.withRuns      | --runs or --runs
            needs Query.withPassage                   | needs --at and --within
            Query.withMeasures, Query.withProperties  | --measure, --property
            Query.withFinalObserver                   | --save-distribution
            SheetOptions.withDecimalMark(,)           | --decimal-mark ,
            InputFile.withEncoding(GBK)               | --encoding GBK
            set it with Parameters.with(N$=VALUE)     | set it with -p N$=VALUE
            Limits.with(FILE_BYTES)                   | --max-file-bytes
            Study.vary a=1, Study.withReduction       | --vary a=1, --reduce
            Study.csv and Options.withNotes(x) remain | Study.csv and Options.withNotes(x) remain
            """)
    void javaNamesBecomeFlags(String message, String printed) {
        assertThat(JavaNames.toFlags(message)).isEqualTo(printed);
    }

    @ParameterizedTest
    @MethodSource("modulesBelowTheCommandLine")
    void noMessageNamesAFlag(String module) throws IOException {
        assertThat(literals(module).stream().filter(FLAG.asPredicate())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("modulesBelowTheCommandLine")
    void everySettingThatAMessageNamesHasAFlag(String module) throws IOException {
        assertThat(literals(module).stream()
                        .flatMap(text -> JAVA_NAME.matcher(text).results().map(MatchResult::group)))
                .allMatch(name -> JavaNames.toFlags(name).startsWith("-"));
    }

    /** Returns the strings of the main source, without example commands and the table of options. */
    private static List<String> literals(String module) throws IOException {
        List<String> literals = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of("../engine-" + module, "src/main/java"))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".java")).toList()) {
                if (!file.endsWith("request/Option.java")) {
                    COMMENT_OR_LITERAL
                            .matcher(EXAMPLE_COMMAND
                                    .matcher(Files.readString(file))
                                    .replaceAll(""))
                            .results()
                            .map(MatchResult::group)
                            .filter(token -> token.startsWith("\""))
                            .forEach(literals::add);
                }
            }
        }
        assertThat(literals).isNotEmpty();
        return literals;
    }
}
