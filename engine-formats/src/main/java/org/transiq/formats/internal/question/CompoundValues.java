package org.transiq.formats.internal.question;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.core.Value;
import org.transiq.core.internal.Quotes;
import org.transiq.core.internal.TextCursor;
import org.transiq.core.internal.ValueParser;

/** Makes lists and schedules from the values of their arguments, for a {@link ValueReader}. */
record CompoundValues(String parameter, TextCursor cursor, Limits limits) {
    private static final List<String> FUNCTIONS =
            List.of("exp", "log", "sqrt", "min", "max", "pulse", "steps", "ramp", "sine", "repeat");

    Value list(List<Value> values) {
        if (values.stream().anyMatch(Value::isSchedule)) {
            throw cursor.error("a list takes numbers, which neither move nor have a sensitivity,");
        }
        return plain("[" + joined(values) + "]");
    }

    Value schedule(String kind, List<Value> arguments) {
        if (!FUNCTIONS.contains(kind)) {
            throw new InputException("parameter " + parameter + ": "
                    + InputException.unknown("schedule or function", Quotes.abridge(kind), FUNCTIONS)
                            .getMessage());
        }
        boolean repeats = kind.equals("repeat") && arguments.size() == 2;
        int[] moving = IntStream.range(0, arguments.size())
                .filter(i -> !arguments.get(i).isNumber())
                .toArray();
        if (!IntStream.of(moving).allMatch(i -> isLevel(kind, i))) {
            throw cursor.error("the times of " + kind + " must be numbers, which neither move nor have a sensitivity,");
        }
        if (repeats) {
            double period = arguments.get(0).number();
            plain("repeat(" + Numbers.format(period) + ",1)"); // Checks the period.
            return Value.of(Schedule.repeat(period, arguments.get(1).schedule()));
        }
        // A schedule is linear in its levels, so each that is no number scales a schedule of its own.
        List<Value> fixed = new ArrayList<>(arguments);
        IntStream.of(moving).forEach(i -> fixed.set(i, Value.of(0)));
        Schedule sum = plain(kind + "(" + joined(fixed) + ")").schedule();
        for (int level : moving) {
            List<Value> unit = new ArrayList<>(fixed);
            IntStream.range(0, unit.size())
                    .filter(i -> isLevel(kind, i))
                    .forEach(i -> unit.set(i, Value.of(i == level ? 1 : 0)));
            sum = sum.plus(arguments
                    .get(level)
                    .schedule()
                    .times(plain(kind + "(" + joined(unit) + ")").schedule()));
        }
        return Value.of(sum);
    }

    private static boolean isLevel(String kind, int position) {
        return (kind.equals("pulse") || kind.equals("sine")) ? position < 2 : position % 2 == 1;
    }

    /** Reads a value without arithmetic. */
    private Value plain(String value) {
        return ValueParser.parse(parameter, value, limits);
    }

    private static String joined(List<Value> values) {
        return values.stream().map(Value::toString).collect(Collectors.joining(","));
    }
}
