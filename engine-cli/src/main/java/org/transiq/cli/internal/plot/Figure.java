package org.transiq.cli.internal.plot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.transiq.cli.internal.plot.CurveSet.Group;
import org.transiq.core.InputException;
import org.transiq.core.Table;

/**
 * What a picture shows, apart from how it looks.
 *
 * @param curves the horizontal axis, and the rows of each curve
 * @param panels the panels
 * @param hiddenPanels how many more there was no room for
 * @param zeros the measures that were left out, as they are 0 in every row
 */
record Figure(CurveSet curves, List<Panel> panels, int hiddenPanels, List<String> zeros) {
    private static final int MOST_PANELS = 24;
    private static final int MOST_COLOURS = 8;
    private static final int MOST_DASHES = 4;

    /** Measures of one kind, which share a vertical axis. */
    record Panel(boolean logarithmic, List<Trace> traces) {}

    /** A measure, with the values between which it lies where the table gives them. */
    record Trace(String name, IntToDoubleFunction value, List<IntToDoubleFunction> bounds, String boundsName) {}

    static Figure of(Table table, int varied) {
        CurveSet curves = CurveSet.of(table, varied);
        Map<String, List<Trace>> kinds = new LinkedHashMap<>();
        for (Trace trace : traces(table, curves.firstMeasure())) {
            kinds.computeIfAbsent(kind(trace.name()), key -> new ArrayList<>()).add(trace);
        }
        List<Group> groups = curves.groups();
        if (kinds.isEmpty() || groups.isEmpty()) {
            throw new InputException("there is nothing to plot, as the result has no numbers");
        }
        // With several curves for each measure, colour tells the curves apart and only the dashes remain.
        int most = groups.size() > 1 ? MOST_DASHES : MOST_COLOURS;
        List<Panel> panels = new ArrayList<>();
        kinds.forEach((kind, traces) -> {
            for (int from = 0; from < traces.size(); from += most) {
                boolean rare = kind.equals("loss") || kind.equals("tail");
                panels.add(new Panel(rare, traces.subList(from, Math.min(traces.size(), from + most))));
            }
        });
        int shown = Math.min(panels.size(), MOST_PANELS);
        return new Figure(curves, panels.subList(0, shown), panels.size() - shown, List.of());
    }

    /** Returns this figure without the panels that are all zero, unless it has no others. */
    Figure withoutZeros(int rows) {
        Map<Boolean, List<Panel>> byZero = panels.stream()
                .collect(Collectors.partitioningBy(panel -> panel.traces().stream()
                        .allMatch(trace -> IntStream.range(0, rows)
                                .allMatch(row -> trace.value().applyAsDouble(row) == 0))));
        List<Panel> kept = byZero.getOrDefault(false, List.of());
        List<String> names = byZero.getOrDefault(true, List.of()).stream()
                .flatMap(panel -> panel.traces().stream())
                .map(Trace::name)
                .toList();
        return kept.isEmpty() ? this : new Figure(curves, kept, hiddenPanels, names);
    }

    /** Returns what measures on one scale have in common: {@code loss} for {@code loss1} and {@code loss_switch}. */
    static String kind(String name) {
        List<String> words = Stream.of(name.toLowerCase(Locale.ROOT).split("[_.\\d]+", -1))
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.size() > 1 && Set.of("t", "k", "n", "at", "time").contains(words.get(words.size() - 1))) {
            return "time of " + kind(name.substring(0, Math.max(0, name.lastIndexOf('_'))));
        }
        if (name.startsWith("quantile(") && name.contains(",")) {
            return name.substring(0, name.lastIndexOf(','));
        }
        if (words.contains("loss") && !name.contains("(")) {
            return "loss";
        }
        boolean own = words.isEmpty() || name.contains(".") || name.contains("(");
        return own ? name : words.get(0) + (words.indexOf("variance") > 0 ? " variance" : "");
    }

    private static List<Trace> traces(Table table, int first) {
        List<String> names = table.columns().subList(first, table.columns().size());
        Set<String> bounding = new HashSet<>();
        List<Trace> traces = new ArrayList<>();
        for (String name : names) {
            IntToDoubleFunction value = column(table, name);
            String stem = name.endsWith("_mean") ? name.substring(0, name.lastIndexOf('_')) : name;
            String halfwidth = (names.contains(name + "_halfwidth") ? name : stem) + "_halfwidth";
            List<IntToDoubleFunction> bounds = List.of();
            String boundsName = "";
            if (names.contains(halfwidth)) {
                IntToDoubleFunction width = column(table, halfwidth);
                bounds = List.of(
                        row -> value.applyAsDouble(row) - width.applyAsDouble(row),
                        row -> value.applyAsDouble(row) + width.applyAsDouble(row));
                bounding.add(halfwidth);
                boundsName = "95% confidence limits";
            } else if (!stem.equals(name) && names.contains(stem + "_low") && names.contains(stem + "_high")) {
                bounds = List.of(column(table, stem + "_low"), column(table, stem + "_high"));
                bounding.addAll(List.of(stem + "_low", stem + "_high"));
                boundsName = "low and high quantiles";
            }
            if (!CurveSet.isText(table, table.indexOf(name))) {
                traces.add(new Trace(name, value, bounds, boundsName));
            }
        }
        traces.removeIf(trace -> bounding.contains(trace.name()));
        return traces;
    }

    private static IntToDoubleFunction column(Table table, String name) {
        int column = table.indexOf(name);
        return row -> table.number(row, column);
    }
}
