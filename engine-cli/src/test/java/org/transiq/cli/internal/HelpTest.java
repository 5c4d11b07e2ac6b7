package org.transiq.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.transiq.cli.internal.arguments.Command;
import org.transiq.cli.internal.arguments.ParsedCommand;
import org.transiq.core.Limits;
import org.transiq.models.Catalogue;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.study.internal.request.Option;

class HelpTest {
    private static final Pattern SHELL_WORD = Pattern.compile("'[^']*'|\\S+");

    @ParameterizedTest
    @EnumSource
    void aCommandsHelpNamesItsOptionsAndHasValidExamples(Command command) {
        String help = Invocation.of(command + " --help").out();
        assertThat(help)
                .startsWith("Usage: transiq " + command)
                .isEqualTo(Invocation.of("help " + command).out());
        for (Option option : Option.values()) {
            assertThat(Pattern.compile("(?m)^  (-p,|   ) " + option + " ")
                            .matcher(help)
                            .find())
                    .as(option.toString())
                    .isEqualTo(command.options().contains(option));
        }
        for (String example : command.examples()) {
            assertThat(ParsedCommand.parse(split(example.replaceFirst(" > .*", "")))
                            .command())
                    .isEqualTo(command);
        }
    }

    @Test
    void withoutArgumentsTheOverviewIsAnError() {
        assertThat(Invocation.run(false, () -> false))
                .isEqualTo(new Invocation(2, "", Invocation.of("--help").out()));
    }

    @Test
    void everyModelIsListedAndDescribed() {
        String list = Invocation.of("models").out();
        for (ModelFamily family : Catalogue.all()) {
            Description model = family.description();
            assertThat(list).contains(model.name(), model.summary());
            assertThat(Invocation.of("models " + model.name()).out())
                    .contains(model.parameters().stream()
                            .map(Description.Parameter::meaning)
                            .toList())
                    .contains(model.example());
            String[] example = split(model.example().replaceFirst("^\\S*transiq ", ""));
            assertThat(ParsedCommand.parse(example).operand(0)).contains(model.name());
        }
    }

    @Test
    void completionKnowsCommandsOptionsAndModels() {
        assertThat(Invocation.of("completion").out())
                .contains("complete -F", "steady", "--max-work", "two-level", "uniformization");
    }

    @Test
    void theManualNamesEveryOption() throws IOException {
        assertThat(Files.readString(Path.of("../docs/command-line.md")))
                .contains(Stream.of(Option.values()).map(Option::toString).toList())
                .contains(
                        Stream.of(Limits.Kind.values()).map(Limits.Kind::option).toList());
    }

    private static String[] split(String command) {
        return SHELL_WORD
                .matcher(command)
                .results()
                .map(MatchResult::group)
                .map(word -> word.replace("'", ""))
                .toArray(String[]::new);
    }
}
