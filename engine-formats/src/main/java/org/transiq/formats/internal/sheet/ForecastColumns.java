package org.transiq.formats.internal.sheet;

import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.InputFile;
import org.transiq.formats.SheetOptions;

/** Where a sheet has the columns of a forecast. */
final class ForecastColumns {
    final Sheet sheet;
    final TimeColumns when;
    private final Map<ForecastColumn, String> named;
    private final Map<ForecastColumn, Integer> found = new EnumMap<>(ForecastColumn.class);

    /** Takes the headers that the user has named, and the columns of values that must be there. */
    ForecastColumns(
            InputFile file,
            Map<ForecastColumn, String> named,
            List<ForecastColumn> wanted,
            SheetOptions sheetOptions,
            Options options) {
        this.named = named;
        List<String> known = Stream.of(ForecastColumn.CALLS, ForecastColumn.HANDLING, ForecastColumn.AGENTS)
                .flatMap(kind -> headers(kind).stream())
                .toList();
        sheet = HeaderSearch.find(file, known, sheetOptions, options);
        if (sheet.sample().isEmpty()) {
            throw sheet.error("no rows of values follow the header");
        }
        for (ForecastColumn kind : wanted) {
            List<Integer> columns = headed(kind);
            if (columns.size() != 1) {
                throw unclear(kind, columns);
            }
            found.put(kind, columns.get(0));
        }
        headed(ForecastColumn.END).stream()
                .filter(column -> named.containsKey(ForecastColumn.END) || holdsClock(column))
                .findFirst()
                .ifPresent(column -> found.put(ForecastColumn.END, column));
        when = TimeColumns.of(sheet, start());
        found.put(ForecastColumn.START, when.time());
        for (ForecastColumn kind : named.keySet()) {
            if (headed(kind).isEmpty()) {
                throw unclear(kind, List.of());
            }
        }
        if (Set.copyOf(used()).size() < used().size()) {
            throw sheet.error("one column cannot hold two things; check ForecastFile.withColumn");
        }
        List<String> others = all().filter(column -> column != when.day() && !found.containsValue(column))
                .mapToObj(sheet.header()::cell)
                .filter(header -> !header.isEmpty())
                .toList();
        if (!others.isEmpty()) {
            options.note(file.name() + ": ignoring the columns " + listed(others.stream()));
        }
    }

    Collection<Integer> used() {
        return found.values();
    }

    /** Returns a row's cell in a column; empty if there is no such column. */
    String cell(Row row, ForecastColumn kind) {
        Integer column = found.get(kind);
        return column == null ? "" : row.cell(column);
    }

    /** A column of dates may look like one of times, so the headers count first. */
    private int start() {
        List<Integer> headed = headed(ForecastColumn.START);
        return Stream.concat(headed.stream(), all().boxed())
                .filter(column ->
                        named.containsKey(ForecastColumn.START) || (holdsClock(column) && !found.containsValue(column)))
                .min(Comparator.comparing(column -> !headed.contains(column) && TimeColumns.namesDays(sheet, column)))
                .or(() -> all().filter(column -> Dates.isDate(sheet.firstCell(column)))
                        .boxed()
                        .findFirst())
                .orElseThrow(() -> sheet.error(
                        "no column has the starts of the intervals; write them as 08:30 or 2025-03-31 08:30"));
    }

    private boolean holdsClock(int column) {
        return ClockTime.parse(sheet.firstCell(column)).isPresent();
    }

    private List<Integer> headed(ForecastColumn kind) {
        List<Integer> exact = all().filter(column -> sheet.header().cell(column).equals(named.get(kind)))
                .boxed()
                .toList();
        List<String> keys =
                sheet.header().cells().stream().map(ColumnNames::key).toList();
        return !exact.isEmpty()
                ? exact
                : headers(kind).stream()
                        .map(ColumnNames::key)
                        .filter(keys::contains)
                        .distinct()
                        .flatMap(key -> all().filter(column -> keys.get(column).equals(key))
                                .boxed())
                        .filter(column -> named.containsKey(kind)
                                || !named.containsValue(sheet.header().cell(column)))
                        .toList();
    }

    private List<String> headers(ForecastColumn kind) {
        return named.containsKey(kind) ? List.of(named.get(kind)) : kind.headers();
    }

    private InputException unclear(ForecastColumn kind, List<Integer> columns) {
        String remedy = "name one with ForecastFile.withColumn('" + kind + "=HEADER')";
        if (!columns.isEmpty()) {
            return sheet.error("the columns " + listed(columns.stream().map(sheet.header()::cell))
                    + " may each hold the " + kind + "; " + remedy);
        }
        String instead = kind == ForecastColumn.HANDLING
                ? ", or give ForecastFile.withHandling(4min)"
                : kind == ForecastColumn.AGENTS ? ", or find them with Staffing.withGoal(0.8)" : "";
        return sheet.error("there is no column " + Quotes.of(headers(kind).get(0)) + " for the " + kind + ", only "
                + listed(sheet.header().cells().stream()) + "; " + remedy + instead);
    }

    private static String listed(Stream<String> headers) {
        return headers.limit(12).map(Quotes::of).collect(Collectors.joining(", "));
    }

    private IntStream all() {
        return IntStream.range(0, sheet.header().cells().size());
    }
}
