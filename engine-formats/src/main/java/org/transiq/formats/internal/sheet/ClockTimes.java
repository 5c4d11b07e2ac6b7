package org.transiq.formats.internal.sheet;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.transiq.core.InputException;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.file.Quotes;

/** Turns the clock times of successive rows into a model's time. */
public final class ClockTimes {
    private static final int HOUR = 3600;
    private static final int DAY = 24 * HOUR;
    private static final String TIME =
            "(\\d{1,4})(?:[:h](\\d\\d)(?::(\\d\\d(?:[.,]\\d{1,9})?))?)? ?(?:([ap])\\.?m\\.?)?";
    private static final Pattern CLOCK = Pattern.compile(
            "(?:(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[ t])?" + TIME + "z?(?: ?(?:-|\u2013|to) ?" + TIME + ")?");

    /** Dots always mean that the day comes first, whereas 01/02/2025 may be either of two days. */
    private static final Pattern DOTTED_DATE = Pattern.compile("^(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4}) ");

    private final SheetOptions options;
    private OptionalLong firstDay = OptionalLong.empty();
    private double previous = Double.NaN;
    private int midnights;

    ClockTimes(SheetOptions options) {
        this.options = options;
    }

    public static void requireValid(String unit, String origin) {
        if (!unit.isEmpty() && secondsPer(unit) == 0) {
            throw new InputException("SheetOptions.withTimeUnit must be s, min, h or d, not " + Quotes.of(unit));
        }
        if (!origin.isEmpty()
                && match(origin).filter(time -> time.group(1) == null).isEmpty()) {
            throw new InputException(
                    "SheetOptions.withTimeOrigin must be a clock time such as 08:00, not " + Quotes.of(origin));
        }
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

    /** Tells whether a cell holds a clock time, a date and time, or an interval such as {@code 08:00-08:30}. */
    static boolean isClockTime(String cell) {
        return match(cell).isPresent();
    }

    /** Returns the model's time for the next row. A clock that falls back by over 12 hours has passed midnight. */
    double next(String cell) {
        if (options.timeUnit().isEmpty()) {
            throw new InputException(Quotes.of(cell) + " is a clock time; say in which unit the model counts time:"
                    + " set SheetOptions.withTimeUnit to s, min, h or d");
        }
        Matcher time = match(cell).orElseThrow();
        double seconds = secondsOfDay(time);
        if (time.group(1) != null) {
            long day = day(time);
            firstDay = OptionalLong.of(firstDay.orElse(day));
            seconds += (double) DAY * (double) (day - firstDay.getAsLong());
        } else {
            midnights += previous - seconds > 0.5 * DAY ? 1 : 0;
            previous = seconds;
            seconds += (double) DAY * midnights;
        }
        double origin =
                match(options.timeOrigin()).map(ClockTimes::secondsOfDay).orElse(0.0);
        return (seconds - origin) / secondsPer(options.timeUnit());
    }

    boolean passedMidnight() {
        return midnights > 0;
    }

    private static Optional<Matcher> match(String cell) {
        Matcher time =
                CLOCK.matcher(DOTTED_DATE.matcher(cell.toLowerCase(Locale.ROOT)).replaceFirst("$3-$2-$1 "));
        return time.matches() && (time.group(5) != null || time.group(7) != null)
                ? Optional.of(time)
                : Optional.empty();
    }

    private static double secondsOfDay(Matcher time) {
        int hours = Integer.parseInt(time.group(4));
        int minutes = time.group(5) == null ? 0 : Integer.parseInt(time.group(5));
        double seconds =
                time.group(6) == null ? 0 : Double.parseDouble(time.group(6).replace(',', '.'));
        String half = time.group(7);
        if (minutes >= 60 || seconds >= 60 || (half != null && hours > 12)) {
            throw new InputException(Quotes.of(time.group()) + " is no time of day");
        }
        if (half == null && time.group(11) != null) {
            throw new InputException("write AM or PM after both times of " + Quotes.of(time.group()));
        }
        hours = half == null ? hours : hours % 12 + (half.equals("p") ? 12 : 0);
        return HOUR * hours + 60 * minutes + seconds;
    }

    private static long day(Matcher time) {
        try {
            return LocalDate.of(
                            Integer.parseInt(time.group(1)),
                            Integer.parseInt(time.group(2)),
                            Integer.parseInt(time.group(3)))
                    .toEpochDay();
        } catch (DateTimeException e) {
            throw new InputException(Quotes.of(time.group()) + " is no date; write year-month-day", e);
        }
    }
}
