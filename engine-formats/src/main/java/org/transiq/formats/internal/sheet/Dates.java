package org.transiq.formats.internal.sheet;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.internal.Quotes;

/**
 * Counts the days that successive rows name, by date, by weekday or by number. Whether {@code 3/4/2025} is in March is
 * settled by the other dates, so all of them are {@linkplain #observe observed} first.
 */
final class Dates {
    private static final int LONGEST = 50;
    private static final int LONGEST_BREAK = 3;
    private static final Pattern WEEKDAY = Pattern.compile("^(mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?,?(?: |$)");
    private static final Pattern MIDNIGHT = Pattern.compile("[ t](?:0?0:00(?::00)?|12:00(?::00)? am)$");
    private static final Pattern PARTS = Pattern.compile("(\\d{1,4}|[a-z]{3,9})(?:st|nd|rd|th)?([-/. ]) ?"
            + "(\\d\\d?|[a-z]{3,9})(?:st|nd|rd|th)?[-/., ] ?(\\d{1,4})");
    private static final Pattern COMPACT = Pattern.compile("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,5}");

    /** The dates that do not show the order of day and month, without repeats. */
    private final List<Parts> unordered = new ArrayList<>();

    private String observed = "";
    private Optional<Parts> observedParts = Optional.empty();
    private long unorderedRows;
    private @Nullable Boolean monthFirst;
    private final int fewestToTell;
    private boolean presumed;
    private String guess = "";
    private String last = "";
    private long lastNumber;
    private long days;

    /** A date, whose month and day may be the other way round unless it is ordered. */
    private record Parts(int year, int month, int day, boolean ordered) {
        boolean isBefore(Parts other, long days, boolean swapped) {
            try {
                return other.number(swapped && !other.ordered) - number(swapped && !ordered) == days;
            } catch (DateTimeException noSuchDate) {
                return false;
            }
        }

        long number(boolean swapped) {
            return LocalDate.of(year, swapped ? day : month, swapped ? month : day)
                    .toEpochDay();
        }
    }

    /** Takes how many days in a row settle the order. Two could be the first days of two months. */
    Dates(int fewestToTell) {
        this.fewestToTell = fewestToTell;
    }

    static boolean isDate(String text) {
        return parts(text).isPresent();
    }

    static boolean isWeekday(String text) {
        return weekday(text).isPresent();
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches() || COMPACT.matcher(text).matches();
    }

    void observe(String text) {
        if (!text.equals(observed)) {
            observed = text;
            observedParts = parts(text);
        }
        observedParts.filter(date -> !date.ordered()).ifPresent(date -> {
            if (monthFirst == null && Math.max(date.month(), date.day()) > 12) {
                monthFirst = date.day() > 12;
            }
            if (monthFirst == null
                    && (unordered.isEmpty()
                            || !unordered.get(unordered.size() - 1).equals(date))) {
                unordered.add(date);
            }
            unorderedRows++;
        });
    }

    /** Returns the days from the first row to the next. A weekday is the next of its name. */
    long next(String text) {
        if (!text.equals(last)) {
            long number = number(text);
            if (!last.isEmpty() && kind(text) != kind(last)) {
                throw new InputException("the day " + Quotes.of(text) + " is of another kind than " + Quotes.of(last)
                        + "; use dates, weekdays or numbers throughout");
            }
            days += last.isEmpty() ? 0 : isWeekday(text) ? Math.floorMod(number - lastNumber, 7) : number - lastNumber;
            last = text;
            lastNumber = number;
        }
        return days;
    }

    /** Returns the day so many after the last one named: in ISO form, or as it was written if its order is unknown. */
    String label(int later) {
        if (kind(last) == 1 && SerialTimes.isLikelyDate((double) lastNumber)) {
            return SerialTimes.EPOCH.plusDays(lastNumber + later).toString();
        }
        if (last.isEmpty() || kind(last) == 1) {
            return last.isEmpty() ? "" : "day " + (lastNumber + later);
        }
        if (isWeekday(last)) {
            String name = DayOfWeek.of((int) lastNumber).plus(later).name();
            return name.charAt(0) + name.substring(1, 3).toLowerCase(Locale.ROOT);
        }
        boolean unknown = unordered.size() == 1
                && unordered.get(0).day() != unordered.get(0).month()
                && presumed;
        return unknown
                ? last + (later > 0 ? " +" + later : "")
                : LocalDate.ofEpochDay(lastNumber + later).toString();
    }

    /** Tells whether a day can be so many after the last one named. Where there is nothing to compare, it can. */
    boolean mayBeLater(String text, long later) {
        if (isWeekday(text) && isWeekday(last)) {
            return Math.floorMod(number(text) - lastNumber - later, 7) == 0;
        }
        Parts from = parts(last).orElse(null);
        Parts to = parts(text).orElse(null);
        return from == null
                || to == null
                || Stream.of(false, true).anyMatch(swapped -> from.isBefore(to, later, swapped));
    }

    /** Returns what was presumed, if anything. */
    Optional<String> presumption() {
        return isWeekday(last) && days >= 7
                ? Optional.of("the weekdays go on into another week")
                : Optional.of(guess).filter(text -> !text.isEmpty());
    }

    private static int kind(String text) {
        return isWeekday(text) ? 0 : NUMBER.matcher(text).matches() ? 1 : 2;
    }

    private long number(String text) {
        if (kind(text) < 2) {
            return weekday(text).map(day -> (long) day.getValue()).orElseGet(() -> Long.parseLong(text));
        }
        Parts date = parts(COMPACT.matcher(text).replaceFirst("$1-$2-$3"))
                .orElseThrow(() -> new InputException(Quotes.of(text) + " is no date; write it as 2025-03-31"));
        try {
            return date.number(!date.ordered() && !isMonthFirst(text));
        } catch (DateTimeException e) {
            throw new InputException(Quotes.of(text) + " is no date; write it as 2025-03-31", e);
        }
    }

    /** One date needs no order, as time counts from it. Several rows for each of some days in a row settle it too. */
    private boolean isMonthFirst(String text) {
        if (monthFirst == null) {
            boolean daily = unordered.size() >= fewestToTell && unorderedRows > unordered.size();
            if (unordered.size() > 1 && !(daily && followClosely(false) != followClosely(true))) {
                throw new InputException("the day or the month may come first in " + Quotes.of(text)
                        + "; write the dates as 2025-03-31");
            }
            monthFirst = followClosely(false);
            presumed = true;
            guess = daily ? "the dates are read with the " + (monthFirst ? "month" : "day") + " first" : "";
        }
        return monthFirst;
    }

    private boolean followClosely(boolean swapped) {
        for (int i = 1; i < unordered.size(); i++) {
            long gap = unordered.get(i).number(swapped) - unordered.get(i - 1).number(swapped);
            if (gap < 0 || gap > LONGEST_BREAK) {
                return false;
            }
        }
        return true;
    }

    private static Optional<DayOfWeek> weekday(String text) {
        return named(DayOfWeek.values(), text.replaceFirst("[.,]+$", ""));
    }

    private static Optional<Parts> parts(String text) {
        String plain = text.length() > LONGEST ? "" : text.toLowerCase(Locale.ROOT);
        Matcher date = PARTS.matcher(
                MIDNIGHT.matcher(WEEKDAY.matcher(plain).replaceFirst("")).replaceFirst(""));
        if (!date.matches()) {
            return Optional.empty();
        }
        int first = field(date.group(1));
        int second = field(date.group(3));
        int third = field(date.group(4));
        boolean firstNamed = Character.isLetter(date.group(1).charAt(0));
        boolean secondNamed = Character.isLetter(date.group(3).charAt(0));
        if (first < 0 || second < 0 || (date.group(2).equals(" ") && !firstNamed && !secondNamed)) {
            return Optional.empty();
        }
        if (!firstNamed && date.group(1).length() == 4) {
            return Optional.of(new Parts(first, second, third, true));
        }
        int year = third < 100 ? 2000 + third : third;
        // Dots always mean that the day comes first.
        boolean dayFirst = secondNamed || (!firstNamed && date.group(2).equals("."));
        return date.group(4).length() % 2 == 1
                ? Optional.empty()
                : Optional.of(
                        new Parts(year, dayFirst ? second : first, dayFirst ? first : second, dayFirst || firstNamed));
    }

    private static int field(String text) {
        return Character.isDigit(text.charAt(0))
                ? Integer.parseInt(text)
                : named(Month.values(), text).map(Month::getValue).orElse(-1);
    }

    private static <T extends Enum<T>> Optional<T> named(T[] values, String text) {
        return Stream.of(values)
                .filter(value -> text.length() > 2 && value.name().regionMatches(true, 0, text, 0, text.length()))
                .findFirst();
    }
}
