package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.InputFile;
import org.transiq.formats.SheetOptions;

/** Reads the rows of a forecast, with all times in seconds. */
public final class ForecastReader {
    private static final int BYTES_PER_ROW = 5000;
    private static final int FEWEST_DAYS_TO_TELL = 2;
    private static final int MINUTE = 60;
    private static final int HOUR = 3600;

    /** An end that falls a minute or a second short of a multiple of this is the interval's last minute or second. */
    private static final int ROUND_LENGTH = 300;

    private static final Pattern UNIT = Pattern.compile("[(\\[] ?(?:in )?([^()\\[\\]]*?)\\.? ?[)\\]]$");

    private final ForecastColumns columns;
    private final Sheet sheet;
    private final DataRows data;
    private final RowTimes times;
    private final Options options;
    private final double fixedHandling;
    private final boolean withAgents;
    private final Set<String> notes = new LinkedHashSet<>();

    /** Read when a cell first needs it, as a header above 0:04:30 may have any unit. */
    private int unit;

    /** A row, whose length is NaN if it states none, and whose handling time is NaN if it has no use for one. */
    private record Entry(
            long line, String label, double start, double length, double calls, double handling, int agents) {}

    /** Makes what the caller keeps of a row. */
    @FunctionalInterface
    public interface Maker<T> {
        T make(String label, double start, double length, double calls, double handling, int agents);
    }

    /** Takes a handling time for all rows, or 0 to read it. Without agents, all rows have none. */
    public ForecastReader(
            InputFile file,
            Map<ForecastColumn, String> named,
            double handling,
            boolean withAgents,
            SheetOptions sheetOptions,
            Options options) {
        this.options = options;
        this.withAgents = withAgents;
        fixedHandling = handling;
        List<ForecastColumn> wanted = Stream.of(ForecastColumn.CALLS, ForecastColumn.HANDLING, ForecastColumn.AGENTS)
                .filter(kind ->
                        kind == ForecastColumn.HANDLING ? handling == 0 : kind == ForecastColumn.CALLS || withAgents)
                .toList();
        columns = new ForecastColumns(file, named, wanted, sheetOptions, options);
        sheet = columns.sheet;
        data = new DataRows(sheet, columns.used(), sheetOptions, options);
        options.limits().require(Limits.Kind.ROWS, (double) data.count, file.name());
        Limits.requireMemory((double) data.count * BYTES_PER_ROW, file.name());
        times = new RowTimes(sheet, columns.when, data, new SheetOptions("", "s", ""), new Dates(FEWEST_DAYS_TO_TELL));
    }

    public <T> List<T> read(Maker<T> maker) {
        List<Entry> entries = new ArrayList<>();
        data.forEach(row -> entries.add(entry(row)));
        double spacing = IntStream.range(1, entries.size())
                .mapToDouble(i -> entries.get(i).start - entries.get(i - 1).start)
                .min()
                .orElse(Double.NaN);
        double handling = entries.stream()
                .mapToDouble(Entry::handling)
                .filter(Double::isFinite)
                .findFirst()
                .orElse(1);
        boolean endsAreExact = IntStream.range(1, entries.size())
                .anyMatch(i -> entries.get(i).start == entries.get(i - 1).start + entries.get(i - 1).length);
        List<T> rows = new ArrayList<>();
        for (Entry entry : entries) {
            double length = Double.isNaN(entry.length) ? spacing : endsAreExact ? entry.length : rounded(entry.length);
            if (Double.isNaN(length)) {
                throw sheet.file().error(entry.line, "a single row must say when it ends, as 08:00-08:30 does");
            }
            Entry next = rows.size() + 1 < entries.size() ? entries.get(rows.size() + 1) : null;
            if (next != null && next.start < entry.start + length - 1e-6) {
                throw sheet.file()
                        .error(
                                entry.line,
                                "the interval at " + entry.label + " overlaps the next, at " + next.label
                                        + "; let it end by then");
            }
            handling = Double.isNaN(entry.handling) ? handling : entry.handling;
            rows.add(maker.make(entry.label, entry.start, length, entry.calls, handling, entry.agents));
        }
        notes.addAll(times.notesOnDays());
        notes.forEach(note -> options.note(sheet.file().name() + ": " + note));
        return rows;
    }

    private Entry entry(Row row) {
        String when = columns.cell(row, ForecastColumn.START);
        if (when.isEmpty() || SheetNumbers.isNumber(when)) {
            throw new InputException("the start must be a clock time such as 08:30, not " + Quotes.of(when));
        }
        double start = times.next(row);
        double calls = amount(row, ForecastColumn.CALLS);
        double agents = withAgents ? amount(row, ForecastColumn.AGENTS) : 0;
        if (agents != (int) agents) {
            throw new InputException(
                    "the agents must be a whole number, not " + Quotes.of(columns.cell(row, ForecastColumn.AGENTS)));
        }
        return new Entry(
                row.line(), times.label(), start, length(row, start), calls, handling(row, calls), (int) agents);
    }

    private double amount(Row row, ForecastColumn kind) {
        String name = "the number of " + kind;
        double amount = data.numbers.finite(name, columns.cell(row, kind));
        if (amount < 0) {
            throw new InputException(name + " cannot be negative, but is " + Quotes.of(columns.cell(row, kind)));
        }
        return amount + 0.0;
    }

    private double length(Row row, double start) {
        String cell = columns.cell(row, ForecastColumn.END);
        if (cell.isEmpty()) {
            return times.length().orElse(Double.NaN);
        }
        ClockTime end = ClockTime.parse(cell)
                .orElseThrow(
                        () -> new InputException("the end must be a clock time such as 08:30, not " + Quotes.of(cell)));
        double length = ClockTime.DAY - ((start - end.seconds()) % ClockTime.DAY + ClockTime.DAY) % ClockTime.DAY;
        if (!times.mayEndAfter(end, length)) {
            throw new InputException(
                    "the end " + Quotes.of(cell) + " is not within a day after the start; give each day its own rows");
        }
        return length;
    }

    /** Returns what a length was meant to be, if its end is the interval's last minute or second. */
    private double rounded(double length) {
        for (int missing : new int[] {1, MINUTE}) {
            if ((length + missing) % ROUND_LENGTH == 0) {
                notes.add("an end such as 08:29 is taken as the last minute of its interval");
                return length + missing;
            }
        }
        return length;
    }

    private double handling(Row row, double calls) {
        if (fixedHandling > 0) {
            return fixedHandling;
        }
        String cell = columns.cell(row, ForecastColumn.HANDLING);
        OptionalDouble number = data.numbers.parse(cell);
        double seconds = number.isPresent()
                ? number.getAsDouble() * unit()
                : Durations.parse(cell, data.numbers::parse, firstOfTwo(cell)).orElse(Double.NaN);
        if (seconds > 0 && Double.isFinite(seconds)) {
            return seconds;
        }
        if (calls == 0 && (seconds == 0 || cell.chars().noneMatch(Character::isDigit))) {
            notes.add("a row with no calls and no handling time keeps the handling time before it");
            return Double.NaN;
        }
        throw new InputException(
                "the handling time must be above 0, such as 240, 4min or 0:04:00, not " + Quotes.of(cell));
    }

    private int firstOfTwo(String cell) {
        if (cell.indexOf(':') < 0 || cell.indexOf(':') != cell.lastIndexOf(':')) {
            return 0;
        }
        boolean hours = header().matches(".*h:mm(?!:).*") || (!header().contains(":") && unit() == HOUR);
        if (!hours && !header().contains("m:ss")) {
            notes.add("a handling time such as 4:30 is read as minutes and seconds");
        }
        return hours ? HOUR : MINUTE;
    }

    /** Returns the seconds in the unit of the handling time's header. */
    private int unit() {
        if (unit == 0) {
            unit = readUnit();
        }
        return unit;
    }

    private int readUnit() {
        Matcher brackets = UNIT.matcher(header());
        if (!brackets.find()) {
            String last = header().replaceFirst("^.*[^a-z](?=[a-z]+$)", "");
            String glued = ColumnNames.key(header()).replaceFirst("^.*(?:aht|time|handling)(?:in)?", "");
            return Math.max(1, Math.max(ClockTime.secondsPer(last), ClockTime.secondsPer(glued)));
        }
        int seconds =
                ClockTime.secondsPer(brackets.group(1).replace("sek", "sec").replace("std", "h"));
        if (seconds == 0) {
            throw new InputException("cannot tell the unit of the numbers under "
                    + Quotes.of(columns.cell(sheet.header(), ForecastColumn.HANDLING))
                    + "; end that header with (s), (min) or (h)");
        }
        return seconds;
    }

    private String header() {
        return columns.cell(sheet.header(), ForecastColumn.HANDLING).toLowerCase(Locale.ROOT);
    }
}
