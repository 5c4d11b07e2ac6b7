package org.transiq.formats.internal.sheet;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.transiq.core.internal.Quotes;

/**
 * Where the rows of a sheet have their times.
 *
 * @param time the column of the times
 * @param day the column of their dates or weekdays; -1 if there is none
 */
public record TimeColumns(int time, int day) {
    private static final Set<String> TIME_NAMES = Set.of("time", "t");
    private static final Set<String> DAY_NAMES = Set.of("date", "day", "weekday", "datum", "tag", "fecha", "jour");

    public static TimeColumns of(Sheet sheet) {
        return of(sheet, timeColumn(sheet));
    }

    /** Finds the days that belong to a column of times. */
    static TimeColumns of(Sheet sheet, int time) {
        if (ClockTime.parse(sheet.firstCell(time))
                .filter(clock -> clock.day().isEmpty())
                .isEmpty()) {
            return new TimeColumns(time, -1);
        }
        IntPredicate named = column -> namesDays(sheet, column);
        IntPredicate dated = column -> Dates.isDate(sheet.firstCell(column));
        IntPredicate counted =
                column -> Dates.isWeekday(sheet.firstCell(column)) || Dates.isNumber(sheet.firstCell(column));
        // In the order of certainty. A column that is named for days, but holds none, is refused when it is read.
        int day = List.of(
                        named.and(dated),
                        dated,
                        named.and(counted),
                        column -> Dates.isWeekday(sheet.firstCell(column)),
                        named.and(column -> !sheet.firstCell(column).isEmpty()))
                .stream()
                .flatMapToInt(test -> others(sheet).filter(test).filter(column -> column != time))
                .findFirst()
                .orElse(-1);
        return new TimeColumns(time, day);
    }

    static boolean namesDays(Sheet sheet, int column) {
        return DAY_NAMES.contains(ColumnNames.key(sheet.header().cell(column)));
    }

    /** Returns the first column, unless that is evidently something else and another holds the times. */
    private static int timeColumn(Sheet sheet) {
        List<String> keys =
                sheet.header().cells().stream().map(ColumnNames::key).toList();
        int first = IntStream.range(0, keys.size())
                .filter(column -> !sheet.header().cell(column).isEmpty() || sheet.hasValues(column))
                .findFirst()
                .orElse(0);
        String key = keys.get(first);
        if (TIME_NAMES.contains(key)
                || (ClockTime.secondsPer(key) > 0 && !key.startsWith("d") && !sheet.isKnown(first))) {
            return first;
        }
        String lead = sheet.firstCell(first);
        boolean days = Dates.isDate(lead) || Dates.isWeekday(lead) || namesDays(sheet, first);
        int found = IntStream.concat(
                        others(sheet).filter(column -> TIME_NAMES.contains(keys.get(column))),
                        others(sheet)
                                .filter(column -> days
                                        && ClockTime.parse(sheet.firstCell(column))
                                                .isPresent()))
                .findFirst()
                .orElse(first);
        if (sheet.isKnown(found) && key.length() > 1) {
            throw sheet.error("the first column must hold the times, but it is the parameter "
                    + Quotes.of(sheet.header().cell(first)) + "; add a column headed time");
        }
        return found;
    }

    private static IntStream others(Sheet sheet) {
        return IntStream.range(0, sheet.header().cells().size()).filter(column -> !sheet.isKnown(column));
    }
}
