package org.transiq.formats.internal.sheet;

import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.transiq.core.Numbers;

/** Durations as people write them: {@code 20s}, {@code 2.5 min} or {@code 0:03:25}. */
public final class Durations {
    private static final Pattern WITH_UNIT = Pattern.compile("(.{1,40}?) ?([a-zA-Z]{1,7})");
    private static final Pattern WITH_COLONS =
            Pattern.compile("(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?");

    private Durations() {}

    /** Returns the seconds of a number with a unit, or of {@code h:mm:ss}. */
    public static OptionalDouble parse(String text) {
        return parse(text, Numbers::parse, 0);
    }

    /** Takes the seconds in the first part of {@code 3:25}; with 0, that form is not read. */
    static OptionalDouble parse(String text, Function<String, OptionalDouble> numbers, int firstOfTwo) {
        Matcher parts = WITH_COLONS.matcher(text);
        if (parts.matches() && (parts.group(3) != null || firstOfTwo > 0)) {
            double minutes = 60.0 * Integer.parseInt(parts.group(1)) + Integer.parseInt(parts.group(2));
            return OptionalDouble.of(
                    parts.group(3) == null
                            ? minutes * firstOfTwo / 60
                            : 60 * minutes + Double.parseDouble(parts.group(3).replace(',', '.')));
        }
        Matcher measure = WITH_UNIT.matcher(text);
        int unit = measure.matches() ? ClockTime.secondsPer(measure.group(2)) : 0;
        return unit == 0
                ? OptionalDouble.empty()
                : numbers.apply(measure.group(1)).stream()
                        .map(number -> unit * number)
                        .findAny();
    }
}
