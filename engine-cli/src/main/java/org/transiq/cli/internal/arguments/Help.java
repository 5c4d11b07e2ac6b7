package org.transiq.cli.internal.arguments;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.transiq.study.internal.request.Option;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** The texts that describe the command line. */
public final class Help {
    private static final int WIDTH = 100;
    private static final String SCHEDULES = """

            A rate may follow a schedule: pulse(base,peak,from,to), steps(t0,v0,t1,v1,...),
            ramp(t0,v0,t1,v1,...), sine(mean,amplitude,period) or repeat(period,SCHEDULE).
            """;

    private Help() {}

    public static String overview() {
        CommandLine root = described();
        root.getCommandSpec()
                .usageMessage()
                .customSynopsis("transiq COMMAND [MODEL] [OPTIONS]")
                .description("Computes what happens to a queue over time, exactly.", "")
                .commandListHeading("%nCommands:%n");
        return root.getUsageMessage(Ansi.OFF)
                + examples(List.of(
                        Command.MODELS.toString(), Command.RUN.examples().get(0), Command.RUN + " " + Syntax.HELP))
                + "\nExit codes: 0 success, 1 failure, 2 bad usage or input, 3 some points or properties failed.\n";
    }

    public static String of(Command command) {
        CommandLine line = Objects.requireNonNull(described().getSubcommands().get(command.toString()));
        return line.getUsageMessage(Ansi.OFF)
                + (command.options().contains(Option.PARAMETER) ? SCHEDULES : "")
                + examples(command.examples());
    }

    public static String completionScript() {
        return AutoComplete.bash("transiq", Syntax.whole());
    }

    public static String version() {
        String version = Help.class.getPackage().getImplementationVersion();
        if (Help.class.getModule().isNamed()) {
            version = Help.class.getModule().getDescriptor().rawVersion().orElse(null);
        }
        return "transiq " + Objects.requireNonNullElse(version, "(not packaged)") + "\n";
    }

    private static CommandLine described() {
        CommandLine root = Syntax.whole();
        root.getSubcommands()
                .forEach((name, line) -> line.getCommandSpec()
                        .usageMessage()
                        .description(Command.named(name).summary(), "")
                        .abbreviateSynopsis(true)
                        .sortOptions(false));
        return root.setSeparator(" ").setUsageHelpWidth(WIDTH).setUsageHelpLongOptionsMaxWidth(WIDTH / 3);
    }

    private static String examples(List<String> commands) {
        return commands.stream().collect(Collectors.joining("\n  transiq ", "\nExamples:\n  transiq ", "\n"));
    }
}
