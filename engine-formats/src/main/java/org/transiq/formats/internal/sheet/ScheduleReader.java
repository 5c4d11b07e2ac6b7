package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.file.Quotes;
import org.transiq.formats.internal.file.TextFile;

/** Turns the rows of a sheet into a stepwise schedule for each column of a parameter. */
public final class ScheduleReader {
    private static final Set<String> TIME_NAMES = Set.of("time", "t");
    private static final int BYTES_PER_CELL = 200;
    private static final int DAYS_IN_YEAR = 366;

    /** The number by which spreadsheets store 1 January 2000. */
    private static final int FIRST_SERIAL_DATE = 36526;

    private final SheetOptions sheetOptions;
    private final Options options;
    private final TextFile file;
    private final DataRows data;
    private final ClockTimes clock;
    private final int timeColumn;
    private final Map<String, Integer> columns;
    private final Map<String, double[]> points = new LinkedHashMap<>();
    private int rows;
    private String firstTime = "";
    private String lastTime = "";
    private double time;

    public ScheduleReader(Sheet sheet, SheetOptions sheetOptions, Options options) {
        this.sheetOptions = sheetOptions;
        this.options = options;
        file = sheet.file();
        timeColumn = timeColumn(sheet);
        clock = new ClockTimes(sheetOptions);
        columns = sheet.columns(timeColumn, options);
        List<Integer> used = new ArrayList<>(columns.values());
        used.add(timeColumn);
        data = new DataRows(sheet, used, sheetOptions, options);
    }

    /** Returns the first column, unless that is evidently something else and another is headed "time". */
    private static int timeColumn(Sheet sheet) {
        List<String> keys =
                sheet.header().cells().stream().map(ColumnNames::key).toList();
        int first = IntStream.range(0, keys.size())
                .filter(column -> !sheet.header().cell(column).isEmpty() || sheet.hasValues(column))
                .findFirst()
                .orElse(0);
        String key = keys.get(first);
        if (TIME_NAMES.contains(key)
                || (ClockTimes.secondsPer(key) > 0 && !key.startsWith("d") && !sheet.isKnown(first))) {
            return first;
        }
        for (int column = first; column < keys.size(); column++) {
            if (TIME_NAMES.contains(keys.get(column)) && !sheet.isKnown(column)) {
                return column;
            }
        }
        if (sheet.isKnown(first) && key.length() > 1) {
            throw sheet.error("the first column must hold the times, but it is the parameter "
                    + Quotes.of(sheet.header().cell(first)) + "; add a column headed time");
        }
        return first;
    }

    public Parameters read() {
        Limits.requireMemory((double) data.count * BYTES_PER_CELL * columns.size(), file.name());
        columns.keySet().forEach(name -> points.put(name, new double[Math.toIntExact(2 * data.count)]));
        data.forEach(this::add);

        double begin = points.values().iterator().next()[0];
        if (ClockTimes.isClockTime(firstTime) && begin > 0) {
            options.note(file.name() + ": " + firstTime + " is time " + Numbers.format(begin)
                    + ", and the first row also holds before it; to begin there, set SheetOptions.withTimeOrigin");
        }
        if (!ClockTimes.isClockTime(firstTime) && !sheetOptions.timeUnit().isEmpty()) {
            if (begin > FIRST_SERIAL_DATE && begin < 2 * FIRST_SERIAL_DATE && time - begin < DAYS_IN_YEAR) {
                throw file.error("times such as " + Quotes.of(firstTime) + " look like a spreadsheet's day numbers;"
                        + " format them as clock times or, if they are the model's time, leave out"
                        + " SheetOptions.withTimeUnit");
            }
            options.note(file.name() + ": the times are plain numbers, and are taken as the model's time");
        }
        if (clock.passedMidnight()) {
            options.note(file.name() + ": the times pass midnight, and go on into the next day");
        }
        Parameters schedules = Parameters.none();
        for (Map.Entry<String, double[]> column : points.entrySet()) {
            schedules = schedules.with(column.getKey(), Schedule.steps(column.getValue()));
        }
        return schedules;
    }

    private void add(Row row) {
        advance(row.cell(timeColumn));
        points.forEach((name, pairs) -> {
            pairs[2 * rows] = time;
            pairs[2 * rows + 1] = number(name, row.cell(Objects.requireNonNull(columns.get(name))));
        });
        rows++;
    }

    private void advance(String cell) {
        boolean onClock = ClockTimes.isClockTime(cell);
        if (!onClock && !cell.isEmpty() && !SheetNumbers.isNumber(cell)) {
            throw new InputException(Quotes.of(cell) + " is not a time; write a number, 08:30 or 2025-03-31 08:30");
        }
        double next = onClock ? clock.next(cell) : number("the time", cell);
        if (rows > 0 && onClock != ClockTimes.isClockTime(firstTime)) {
            throw new InputException("the time " + Quotes.of(cell) + " is of another kind than " + Quotes.of(firstTime)
                    + "; use clock times or numbers throughout");
        }
        if (!onClock && !sheetOptions.timeOrigin().isEmpty()) {
            throw new InputException(
                    "SheetOptions.withTimeOrigin needs clock times, but the time is " + Quotes.of(cell));
        }
        if (rows > 0 && next <= time) {
            throw new InputException("the time " + Quotes.of(cell) + " does not come after " + Quotes.of(lastTime)
                    + "; sort the rows and give each time once" + (onClock ? ", on the 24-hour clock" : ""));
        }
        firstTime = rows == 0 ? cell : firstTime;
        lastTime = cell;
        time = next;
    }

    private double number(String name, String cell) {
        if (cell.isEmpty()) {
            throw new InputException(name + " is blank; fill in every cell, also where it is 0 or does not change");
        }
        double number = data.numbers.parse(cell).orElse(Double.NaN);
        if (!Double.isFinite(number)) {
            throw new InputException(name + " must be a finite number, not " + Quotes.of(cell));
        }
        return number;
    }
}
