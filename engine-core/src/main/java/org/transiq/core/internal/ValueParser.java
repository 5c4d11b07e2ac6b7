package org.transiq.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.core.Value;

/** Reads the text of one {@link Value}. */
public final class ValueParser {
    private static final List<String> SCHEDULES = List.of("pulse", "steps", "ramp", "sine", "repeat");
    private final TextCursor cursor;
    private final Limits limits;

    private ValueParser(String text, Limits limits) {
        this.limits = limits;
        cursor = new TextCursor("", text);
    }

    public static Value parse(String text, Limits limits) {
        return new ValueParser(text, limits).whole();
    }

    /** Reads the value of a parameter, which an error names. */
    public static Value parse(String name, String text, Limits limits) {
        return naming(name, () -> parse(text, limits));
    }

    public static <T> T naming(String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            throw new InputException("parameter " + name + ": " + e.getMessage(), e);
        }
    }

    private Value whole() {
        Value value = cursor.take('[') ? listOrMatrix() : numberOrSchedule(1);
        cursor.expectEnd();
        return value;
    }

    private Value listOrMatrix() {
        if (!cursor.take('[')) {
            return Value.of(cursor.take(']') ? new double[0] : numbersUpTo(']'));
        }
        List<double[]> rows = new ArrayList<>();
        rows.add(numbersUpTo(']'));
        while (cursor.take(',')) {
            cursor.expect('[');
            rows.add(numbersUpTo(']'));
        }
        cursor.expect(']');
        return Value.of(rows.toArray(double[][]::new));
    }

    private Value numberOrSchedule(int depth) {
        limits.require(Limits.Kind.NESTING, depth, "the schedule");
        int start = cursor.position;
        String name = word().toLowerCase(Locale.ROOT);
        if (cursor.take('(')) {
            return Value.of(schedule(name, depth));
        }
        if (name.equals("true") || name.equals("false")) {
            return Value.of(name.equals("true") ? 1 : 0);
        }
        cursor.position = start;
        return Value.of(number());
    }

    private Schedule schedule(String name, int depth) {
        return switch (name) {
            case "pulse" -> {
                double[] arguments = arguments(4, "pulse(base,peak,from,to)");
                yield Schedule.pulse(arguments[0], arguments[1], arguments[2], arguments[3]);
            }
            case "sine" -> {
                double[] arguments = arguments(3, "sine(mean,amplitude,period)");
                yield Schedule.sine(arguments[0], arguments[1], arguments[2]);
            }
            case "steps" -> Schedule.steps(numbersUpTo(')'));
            case "ramp" -> Schedule.ramp(numbersUpTo(')'));
            case "repeat" -> {
                double period = number();
                cursor.expect(',');
                Schedule cycle = numberOrSchedule(depth + 1).schedule();
                cursor.expect(')');
                yield Schedule.repeat(period, cycle);
            }
            default -> throw InputException.unknown("schedule", Quotes.abridge(name), SCHEDULES);
        };
    }

    private double[] arguments(int count, String form) {
        double[] arguments = numbersUpTo(')');
        if (arguments.length != count) {
            throw new InputException(form + " takes " + count + " numbers, not " + arguments.length);
        }
        return arguments;
    }

    private double number() {
        int start = cursor.skipSpace();
        String word = word();
        OptionalDouble number = Numbers.parse(word);
        if (number.isEmpty()) {
            cursor.position = start;
            throw cursor.error(word.isEmpty() ? "expected a number" : "'" + Quotes.abridge(word) + "' is not a number");
        }
        return number.getAsDouble();
    }

    private double[] numbersUpTo(char closing) {
        return cursor.listUpTo(closing, this::number).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    private String word() {
        String text = cursor.text;
        int start = cursor.skipSpace();
        int end = start;
        while (end < text.length()
                && "()[],".indexOf(text.charAt(end)) < 0
                && !Character.isWhitespace(text.charAt(end))) {
            end++;
        }
        cursor.position = end;
        return text.substring(start, end);
    }
}
