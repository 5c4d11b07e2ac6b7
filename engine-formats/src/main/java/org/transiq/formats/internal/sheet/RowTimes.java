package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.SheetOptions;

/** Turns the times of successive rows into the model's time, and keeps track of what a user should know of that. */
final class RowTimes {
    private static final int DAYS_IN_YEAR = 366;

    /** An interval may be written with its last minute, as in 08:00-08:29. */
    private static final int LAST_MINUTE = 60;

    private final Sheet sheet;
    private final TimeColumns columns;
    private final SheetOptions options;
    private final DataRows data;
    private final Dates dates;
    private String firstCell = "";
    private String lastCell = "";
    private boolean onClock;
    private double first;
    private double time;
    private String day = "";
    private double seconds;
    private int midnights;
    private boolean passedMidnight;
    private OptionalDouble length = OptionalDouble.empty();
    private String misfit = "";

    RowTimes(Sheet sheet, TimeColumns columns, DataRows data, SheetOptions options, Dates dates) {
        this.dates = dates;
        this.sheet = sheet;
        this.columns = columns;
        this.options = options;
        this.data = data;
        data.forEach(row -> clock(row).ifPresent(clock -> dates.observe(day(row, clock))));
    }

    /** Returns the time of the next row. */
    double next(Row row) {
        String cell = row.cell(columns.time());
        Optional<ClockTime> clock = clock(row);
        if (clock.isEmpty() && !cell.isEmpty() && !SheetNumbers.isNumber(cell)) {
            throw new InputException(Quotes.of(cell) + " is not a time; write a number, 08:30 or 2025-03-31 08:30");
        }
        double next = clock.isPresent() ? onClock(row, clock.get()) : data.numbers.finite("the time", cell);
        if (firstCell.isEmpty()) {
            firstCell = cell;
            first = next;
            onClock = clock.isPresent();
        } else if (onClock != clock.isPresent()) {
            throw new InputException("the time " + Quotes.of(cell) + " is of another kind than " + Quotes.of(firstCell)
                    + "; use clock times or numbers throughout");
        } else if (next <= time) {
            throw new InputException("the time " + Quotes.of(cell) + " does not come after " + Quotes.of(lastCell)
                    + "; sort the rows and give each time once" + (onClock ? ", on the 24-hour clock" : ""));
        }
        if (!onClock && !options.timeOrigin().isEmpty()) {
            throw new InputException(
                    "SheetOptions.withTimeOrigin needs clock times, but the time is " + Quotes.of(cell));
        }
        length.ifPresent(stated -> compareEnd(stated, (next - time) * ClockTime.secondsPer(options.timeUnit())));
        length = clock.map(ClockTime::length).orElse(OptionalDouble.empty());
        lastCell = cell;
        time = next;
        return next;
    }

    /** Returns the remarks on all rows. */
    List<String> finish() {
        List<String> notes = new ArrayList<>();
        if (onClock && first > 0) {
            notes.add(firstCell + " is time " + Numbers.format(first)
                    + ", and the first row also holds before it; to begin there, set SheetOptions.withTimeOrigin");
        }
        if (!onClock && !options.timeUnit().isEmpty()) {
            if (SerialTimes.isLikelyDate(first) && time - first < DAYS_IN_YEAR) {
                throw sheet.file()
                        .error("times such as " + Quotes.of(firstCell) + " look like a spreadsheet's day numbers;"
                                + " format them as clock times or, if they are the model's time, leave out"
                                + " SheetOptions.withTimeUnit");
            }
            notes.add("the times are plain numbers, and are taken as the model's time");
        }
        notes.addAll(notesOnDays());
        if (!misfit.isEmpty()) {
            notes.add(misfit);
        }
        return notes;
    }

    List<String> notesOnDays() {
        List<String> notes = new ArrayList<>();
        if (passedMidnight) {
            notes.add("the times pass midnight, and go on into the next day");
        }
        if (columns.day() >= 0 && !TimeColumns.namesDays(sheet, columns.day())) {
            notes.add("the days are those of the column "
                    + Quotes.of(sheet.header().cell(columns.day())));
        }
        dates.presumption().ifPresent(notes::add);
        return notes;
    }

    /** Returns the last row's clock time, with its day if it has one. */
    String label() {
        return (dates.label(midnights) + " " + ClockTime.format(seconds)).strip();
    }

    /** Returns the seconds that the last row says that it lasts. */
    OptionalDouble length() {
        return length;
    }

    /** Tells whether the day of a time, if it names one, is that of so many seconds after the last row. */
    boolean mayEndAfter(ClockTime end, double duration) {
        return dates.mayBeLater(
                end.day(), midnights + Math.round((seconds + duration - end.seconds()) / ClockTime.DAY));
    }

    /** A date alone means its midnight. */
    private Optional<ClockTime> clock(Row row) {
        String cell = row.cell(columns.time());
        return SheetNumbers.isNumber(cell)
                ? Optional.empty()
                : ClockTime.parse(cell).or(() -> ClockTime.parse(cell + " 0:00"));
    }

    private String day(Row row, ClockTime clock) {
        String cell = columns.day() < 0 ? "" : row.cell(columns.day());
        return !clock.day().isEmpty() ? clock.day() : cell.equals("\"") ? "" : cell;
    }

    /** A row without a day stays on the last. There, a clock that falls back by over 12 hours has passed midnight. */
    private double onClock(Row row, ClockTime clock) {
        String named = day(row, clock);
        if (!named.isEmpty() && !named.equals(day)) {
            day = named;
            midnights = 0;
        } else if (clock.day().isEmpty() && seconds - clock.seconds() > 0.5 * ClockTime.DAY) {
            midnights++;
            passedMidnight = true;
        }
        seconds = clock.seconds();
        try {
            return clock.on(dates.next(day) + midnights, options);
        } catch (InputException e) {
            throw columns.day() < 0 || options.timeUnit().isEmpty()
                    ? e
                    : new InputException(e.getMessage() + ", or remove the column of days", e);
        }
    }

    private void compareEnd(double stated, double actual) {
        double gap = Math.rint(actual - stated);
        if (misfit.isEmpty() && gap > (stated > LAST_MINUTE ? LAST_MINUTE : 0)) {
            misfit = "a gap follows " + lastCell + ", and its values hold on until the next row; add a row for the gap";
        } else if (misfit.isEmpty() && gap < 0) {
            misfit = lastCell + " overlaps the next row, which takes over when it begins";
        }
    }
}
