package org.transiq.formats.internal.sheet;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times as a workbook stores them: days since an epoch, which only a cell's format tells from numbers. */
final class SerialTimes {
    static final LocalDate EPOCH = LocalDate.of(1899, 12, 30);
    private static final LocalDate EPOCH_1904 = LocalDate.of(1904, 1, 1);
    private static final long MILLISECONDS_PER_DAY = 1000L * ClockTime.DAY;
    private static final int YEAR_2000 = 36_526;
    private static final double LATEST = 2_958_466;

    /** Earlier days are no dates that anyone means, but hours that run on. */
    private static final int FIRST_DATE = 367;

    /** Quoted and escaped text, and colours, conditions and locales in brackets. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general");

    private SerialTimes() {}

    static boolean isLikelyDate(double days) {
        return days > YEAR_2000 && days < 2 * YEAR_2000;
    }

    /** Returns the date, the time or both in a cell; nothing if its format is that of a number. */
    static Optional<String> text(double days, @Nullable Integer formatId, @Nullable String format, boolean from1904) {
        String fields = format == null
                ? ""
                : LITERALS.matcher(format.toLowerCase(Locale.ROOT)).replaceAll("");
        boolean temporal =
                isBuiltIn(formatId == null ? 0 : formatId) || fields.chars().anyMatch(c -> "ymdhs".indexOf(c) >= 0);
        if (!temporal || !(days >= 0 && days < LATEST)) {
            return Optional.empty();
        }
        long milliseconds = Math.round(days * MILLISECONDS_PER_DAY);
        if (days < FIRST_DATE || fields.contains("[")) {
            return Optional.of(clock(milliseconds));
        }
        LocalDate date = (from1904 ? EPOCH_1904 : EPOCH).plusDays(milliseconds / MILLISECONDS_PER_DAY);
        long rest = milliseconds % MILLISECONDS_PER_DAY;
        return Optional.of(rest == 0 && !fields.contains("h") ? date.toString() : date + " " + clock(rest));
    }

    /** The formats for dates and times that the standard numbers, those for East Asia too. */
    private static boolean isBuiltIn(int id) {
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
    }

    private static String clock(long milliseconds) {
        long seconds = milliseconds / 1000;
        return String.format(Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60)
                + (milliseconds % 1000 == 0 ? "" : String.format(Locale.ROOT, ".%03d", milliseconds % 1000));
    }
}
