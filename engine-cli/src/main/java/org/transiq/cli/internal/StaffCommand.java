package org.transiq.cli.internal;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.transiq.cli.internal.arguments.Arguments;
import org.transiq.cli.internal.arguments.ParsedCommand;
import org.transiq.cli.internal.arguments.StudyReader;
import org.transiq.cli.internal.plot.Pictures;
import org.transiq.cli.internal.terminal.Console;
import org.transiq.cli.internal.terminal.StatisticsLine;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.models.erlang.Staffing;
import org.transiq.study.ForecastFile;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.OptionValue;

/** The command {@code staff}: it reads a forecast, and writes the report on its staffing or on a plan. */
final class StaffCommand {
    private final ParsedCommand line;
    private final Console console;
    private final Options options;

    StaffCommand(ParsedCommand line, Console console, BooleanSupplier cancelled) {
        this.line = line;
        this.console = console;
        Options given =
                Arguments.options(line).withCancellation(cancelled).withNotes(note -> console.tell("note: " + note));
        options = value(Option.TOLERANCE)
                .map(OptionValue::positive)
                .map(given::withTolerance)
                .orElse(given);
    }

    /** Returns the exit code. */
    int run() throws IOException {
        OptionValue target = value(Option.TARGET)
                .orElseThrow(() -> new InputException(
                        "staff needs the time within which a call should be answered, such as --target 20s"));
        Optional<Double> goal = value(Option.GOAL).map(StaffCommand::share);
        Staffing staffing = Staffing.within(target.seconds());
        staffing = value(Option.PATIENCE)
                .map(OptionValue::seconds)
                .map(staffing::withPatience)
                .orElse(staffing);
        staffing = value(Option.REPEAT)
                .map(OptionValue::seconds)
                .map(staffing::withRepeat)
                .orElse(staffing);
        staffing = goal.map(staffing::withGoal).orElse(staffing);
        Destinations.check(line);
        List<Staffing.Interval> intervals = intervals();
        Table table = staffing.solve(intervals, options);
        try {
            Destinations.write(table, line, console);
        } finally {
            if (line.has(Option.PLOT)) {
                String title = line.operand(0).orElseThrow().replaceFirst(".*/", "") + ": calls answered within "
                        + target.text();
                Pictures.writeStaffing(
                                table,
                                intervals,
                                goal.orElse(Double.NaN),
                                title,
                                line.path(Option.PLOT).orElseThrow())
                        .forEach(options::note);
            }
        }
        if (line.has(Option.STATS)) {
            console.err().println(StatisticsLine.of(table.statistics(), table.accuracy()));
        }
        return 0;
    }

    private List<Staffing.Interval> intervals() {
        StudyReader files = new StudyReader(line);
        ForecastFile forecast = ForecastFile.of(files.read(line.operand(0).orElseThrow()));
        for (String column : line.all(Option.COLUMN)) {
            String[] parts = column.split("=", 2);
            if (parts.length < 2 || parts[1].isBlank()) {
                throw new InputException(
                        Option.COLUMN + " needs a kind and a header, such as 'calls=Anrufe', not '" + column + "'");
            }
            forecast = forecast.withColumn(parts[0].strip(), parts[1].strip());
        }
        forecast = value(Option.HANDLING)
                .map(OptionValue::seconds)
                .map(forecast::withHandling)
                .orElse(forecast);
        return (line.has(Option.GOAL) ? forecast.withoutAgents() : forecast).read(files.sheetOptions(), options);
    }

    private static double share(OptionValue goal) {
        return goal.text().endsWith("%")
                ? new OptionValue(
                                        goal.place(),
                                        goal.text().substring(0, goal.text().length() - 1))
                                .number()
                        / 100
                : goal.number();
    }

    private Optional<OptionValue> value(Option option) {
        return line.all(option).stream()
                .map(text -> new OptionValue(option.toString(), text))
                .findAny();
    }
}
