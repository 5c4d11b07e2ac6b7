package org.transiq.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.core.Value;

/** Reads the text of one {@link Value}. */
public final class ValueParser {
    private static final List<String> SCHEDULES = List.of("pulse", "steps", "ramp", "sine", "repeat");
    private final String text;
    private final Limits limits;
    private int position;

    private ValueParser(String text, Limits limits) {
        this.limits = limits;
        this.text = text;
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
        Value value = take('[') ? listOrMatrix() : numberOrSchedule(1);
        skipSpace();
        if (position < text.length()) {
            throw error("unexpected '" + text.charAt(position) + "'");
        }
        return value;
    }

    private Value listOrMatrix() {
        if (!take('[')) {
            return Value.of(take(']') ? new double[0] : numbersUpTo(']'));
        }
        List<double[]> rows = new ArrayList<>();
        rows.add(numbersUpTo(']'));
        while (take(',')) {
            expect('[');
            rows.add(numbersUpTo(']'));
        }
        expect(']');
        return Value.of(rows.toArray(double[][]::new));
    }

    private Value numberOrSchedule(int depth) {
        limits.require(Limits.Kind.NESTING, depth, "the schedule");
        int start = position;
        String name = word().toLowerCase(Locale.ROOT);
        if (take('(')) {
            return Value.of(schedule(name, depth));
        }
        if (name.equals("true") || name.equals("false")) {
            return Value.of(name.equals("true") ? 1 : 0);
        }
        position = start;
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
                expect(',');
                Schedule cycle = numberOrSchedule(depth + 1).schedule();
                expect(')');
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

    private double[] numbersUpTo(char closing) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        do {
            numbers.add(number());
        } while (take(','));
        expect(closing);
        return numbers.build().toArray();
    }

    private double number() {
        skipSpace();
        int start = position;
        String word = word();
        OptionalDouble number = Numbers.parse(word);
        if (number.isEmpty()) {
            position = start;
            throw error(word.isEmpty() ? "expected a number" : "'" + Quotes.abridge(word) + "' is not a number");
        }
        return number.getAsDouble();
    }

    private String word() {
        skipSpace();
        int start = position;
        while (position < text.length()
                && "()[],".indexOf(text.charAt(position)) < 0
                && !Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return text.substring(start, position);
    }

    private boolean take(char expected) {
        skipSpace();
        boolean found = position < text.length() && text.charAt(position) == expected;
        position += found ? 1 : 0;
        return found;
    }

    private void expect(char expected) {
        if (!take(expected)) {
            throw error("expected '" + expected + "'");
        }
    }

    private void skipSpace() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
    }

    private InputException error(String problem) {
        return new InputException(problem + " at character " + (position + 1) + " of '" + Quotes.abridge(text) + "'");
    }
}
