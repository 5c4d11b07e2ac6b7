package org.transiq.formats.internal.sheet;

import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.transiq.core.InputException;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.SheetOptions;

/** A time of day as people write it, perhaps after a date or a weekday, and perhaps with an end: {@code 8:00-8:30}. */
public final class ClockTime {
    static final int DAY = 86_400;

    private static final int HOUR = 3600;
    private static final int LONGEST = 100;
    private static final String TIME =
            "(\\d{1,4})(?:[:h](\\d\\d)(?::(\\d\\d(?:[.,]\\d{1,9})?))?)? ?(?:([ap])\\.?m\\.?)?";
    private static final Pattern CLOCK =
            Pattern.compile("(?:(.+?)(?:,? +|t))??" + TIME + "z?(?: ?(?:-|\u2013|to) ?" + TIME + ")?");
    private static final int START = 2;
    private static final int END = 6;

    private final String text;
    private final Matcher parts;

    private ClockTime(String text, Matcher parts) {
        this.text = text;
        this.parts = parts;
    }

    public static Optional<ClockTime> parse(String text) {
        Matcher parts = CLOCK.matcher(text.length() > LONGEST ? "" : text.toLowerCase(Locale.ROOT));
        return parts.matches() && (parts.group(START + 1) != null || parts.group(START + 3) != null)
                ? Optional.of(new ClockTime(text, parts))
                        .filter(time -> time.day().isEmpty() || Dates.isDate(time.day()) || Dates.isWeekday(time.day()))
                : Optional.empty();
    }

    public static void requireValid(String unit, String origin) {
        if (!unit.isEmpty() && secondsPer(unit) == 0) {
            throw new InputException("SheetOptions.withTimeUnit must be s, min, h or d, not " + Quotes.of(unit));
        }
        if (!origin.isEmpty()
                && parse(origin).filter(time -> time.day().isEmpty()).isEmpty()) {
            throw new InputException(
                    "SheetOptions.withTimeOrigin must be a clock time such as 08:00, not " + Quotes.of(origin));
        }
    }

    /** Writes the seconds since midnight as {@code 08:30}, or with the seconds if there are any. */
    public static String format(double seconds) {
        long whole = Math.round(seconds);
        return twoDigits(whole / HOUR) + ":" + twoDigits(whole / 60 % 60)
                + (whole % 60 == 0 ? "" : ":" + twoDigits(whole % 60));
    }

    private static String twoDigits(long number) {
        return (number < 10 ? "0" : "") + number;
    }

    /** Returns the length of a named unit; 0 if the word is none. */
    static int secondsPer(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "m", "min", "mins", "minute", "minutes" -> 60;
            case "h", "hr", "hrs", "hour", "hours" -> HOUR;
            case "d", "day", "days" -> DAY;
            default -> 0;
        };
    }

    /** Returns the model's time at which the clock first shows this time. */
    public double asInstant(SheetOptions options) {
        return on(asDuration(options) < origin(options) / unit(options) ? 1 : 0, options);
    }

    /** Returns these hours and minutes in the model's unit. */
    public double asDuration(SheetOptions options) {
        if (!day().isEmpty() || parts.group(END) != null) {
            throw new InputException(Quotes.of(text) + " must be a plain clock time; the hours go on from the first"
                    + " day, so 41:00 is 17:00 on the second");
        }
        return seconds() / unit(options);
    }

    /** Returns the model's time of this time of day, so many days after the first. */
    double on(long days, SheetOptions options) {
        return (seconds() + (double) DAY * (double) days - origin(options)) / unit(options);
    }

    /** Returns the date or the weekday; empty if there is none. */
    String day() {
        return parts.group(1) == null ? "" : text.substring(0, Math.min(text.length(), parts.end(1)));
    }

    double seconds() {
        if (parts.group(START + 3) == null && parts.group(END + 3) != null) {
            throw new InputException("write AM or PM after both times of " + Quotes.of(text));
        }
        return seconds(START);
    }

    /** Returns the seconds until the end, if one is given. */
    OptionalDouble length() {
        if (parts.group(END) == null) {
            return OptionalDouble.empty();
        }
        double length = seconds(END) - seconds();
        return OptionalDouble.of(length > 0 ? length : length + DAY);
    }

    private double seconds(int group) {
        int hours = Integer.parseInt(parts.group(group));
        int minutes = parts.group(group + 1) == null ? 0 : Integer.parseInt(parts.group(group + 1));
        double seconds = parts.group(group + 2) == null
                ? 0
                : Double.parseDouble(parts.group(group + 2).replace(',', '.'));
        String half = parts.group(group + 3);
        if (minutes >= 60 || seconds >= 60 || (half != null && hours > 12)) {
            throw new InputException(Quotes.of(text) + " is no time of day");
        }
        hours = half == null ? hours : hours % 12 + (half.equals("p") ? 12 : 0);
        return HOUR * hours + 60 * minutes + seconds;
    }

    private static double origin(SheetOptions options) {
        return parse(options.timeOrigin()).map(ClockTime::seconds).orElse(0.0);
    }

    private double unit(SheetOptions options) {
        if (options.timeUnit().isEmpty()) {
            throw new InputException(Quotes.of(text) + " is a clock time; say in which unit the model counts time:"
                    + " set SheetOptions.withTimeUnit to s, min, h or d");
        }
        return secondsPer(options.timeUnit());
    }
}
