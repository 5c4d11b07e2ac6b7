package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.formats.SheetOptions;

/** Turns the rows of a sheet into a stepwise schedule for each column of a parameter. */
public final class ScheduleReader {
    private static final int BYTES_PER_CELL = 200;
    private static final int FEWEST_DAYS_TO_TELL = 3;

    private final Options options;
    private final String name;
    private final DataRows data;
    private final RowTimes times;
    private final Map<String, Integer> columns;
    private final Map<String, double[]> points = new LinkedHashMap<>();
    private int rows;

    public ScheduleReader(Sheet sheet, SheetOptions sheetOptions, Options options) {
        this.options = options;
        name = sheet.file().name();
        TimeColumns when = TimeColumns.of(sheet);
        columns = sheet.columns(List.of(when.time(), when.day()), options);
        List<Integer> used = new ArrayList<>(columns.values());
        used.add(when.time());
        data = new DataRows(sheet, used, sheetOptions, options);
        Limits.requireMemory((double) data.count * BYTES_PER_CELL * columns.size(), name);
        times = new RowTimes(sheet, when, data, sheetOptions, new Dates(FEWEST_DAYS_TO_TELL));
    }

    public Parameters read() {
        columns.keySet().forEach(parameter -> points.put(parameter, new double[Math.toIntExact(2 * data.count)]));
        data.forEach(this::add);
        times.finish().forEach(note -> options.note(name + ": " + note));
        Parameters schedules = Parameters.none();
        for (Map.Entry<String, double[]> column : points.entrySet()) {
            schedules = schedules.with(column.getKey(), Schedule.steps(column.getValue()));
        }
        return schedules;
    }

    private void add(Row row) {
        double time = times.next(row);
        points.forEach((parameter, pairs) -> {
            pairs[2 * rows] = time;
            pairs[2 * rows + 1] =
                    data.numbers.finite(parameter, row.cell(Objects.requireNonNull(columns.get(parameter))));
        });
        rows++;
    }
}
