package org.transiq.formats;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Value;
import org.transiq.core.internal.Quotes;
import org.transiq.core.internal.ValueParser;
import org.transiq.formats.internal.sheet.DataRows;
import org.transiq.formats.internal.sheet.HeaderSearch;
import org.transiq.formats.internal.sheet.Row;
import org.transiq.formats.internal.sheet.Sheet;
import org.transiq.formats.internal.sheet.SheetNumbers;

/**
 * The points of a study from a CSV or .xlsx file: a column for each parameter, and a row for each point. A cell holds a
 * number, a schedule, a list or a matrix. Files may take all the forms of a {@link ScheduleFile}. Immutable; a number
 * takes 8 bytes.
 */
public final class PointsFile {
    private static final int BYTES_PER_TEXT = 48;

    private final List<String> names;
    private final int size;
    private final Limits limits;
    private final double[][] numbers;

    /** The cells that are no numbers. They stay text, which is much smaller than a schedule. */
    private final String[][] texts;

    private int filled;
    private double bytes;

    private PointsFile(InputFile file, Collection<String> names, int size, Limits limits) {
        this.limits = limits;
        this.names = List.copyOf(names);
        this.size = size;
        bytes = file.content().length + 8.0 * size * names.size();
        Limits.requireMemory(1.25 * bytes, file.name());
        numbers = new double[names.size()][size];
        texts = new String[names.size()][0];
    }

    /** Reads a file with the default options. */
    public static PointsFile read(InputFile file, Collection<String> parameters) {
        return read(file, parameters, SheetOptions.defaults(), Options.defaults());
    }

    /**
     * Reads and checks every row, or throws an {@link InputException} that names the line.
     *
     * @param parameters the names that may be varied, which headers may spell in any letter case
     * @param options gives the limits, and receives notes on what was passed over
     */
    public static PointsFile read(
            InputFile file, Collection<String> parameters, SheetOptions sheetOptions, Options options) {
        Sheet sheet = HeaderSearch.find(file, parameters, sheetOptions, options);
        Map<String, Integer> columns = sheet.columns(List.of(), options);
        List<Integer> used = List.copyOf(columns.values());
        DataRows rows = new DataRows(sheet, used, sheetOptions, options);
        options.limits().require(Limits.Kind.POINTS, (double) rows.count, file.name());
        PointsFile points = new PointsFile(file, columns.keySet(), Math.toIntExact(rows.count), options.limits());
        rows.forEach(row -> points.add(row, used, rows.numbers));
        return points;
    }

    /** Returns the names of the parameters, in the order of their columns. */
    public List<String> names() {
        return names;
    }

    /** Returns the number of points. */
    public int size() {
        return size;
    }

    /** Returns the value of one of the {@link #names} at a point; both count from 0. */
    public Value value(int point, int name) {
        double number = numbers[name][point];
        return Double.isNaN(number) ? Value.parse(texts[name][point]) : Value.of(number);
    }

    /** Returns all values of a point. */
    public Parameters point(int point) {
        Parameters values = Parameters.none();
        for (int name = 0; name < names.size(); name++) {
            values = values.with(names.get(name), value(point, name));
        }
        return values;
    }

    private void add(Row row, List<Integer> columns, SheetNumbers reader) {
        for (int name = 0; name < numbers.length; name++) {
            String cell = row.cell(columns.get(name));
            if (cell.isEmpty()) {
                throw new InputException(names.get(name) + " is blank; fill in every cell");
            }
            numbers[name][filled] = reader.parse(cell).orElse(Double.NaN);
            if (Double.isNaN(numbers[name][filled])) {
                addText(name, cell);
            }
        }
        filled++;
    }

    private void addText(int name, String cell) {
        if (filled > 0 && texts[name].length > 0 && cell.equals(texts[name][filled - 1])) {
            texts[name][filled] = texts[name][filled - 1];
            return;
        }
        ValueParser.parse(names.get(name), Quotes.printable(cell), limits);
        bytes += BYTES_PER_TEXT + cell.length();
        Limits.requireMemory(1.25 * bytes, "the file of points");
        texts[name] = texts[name].length == 0 ? new String[size] : texts[name];
        texts[name][filled] = Quotes.printable(cell);
    }
}
