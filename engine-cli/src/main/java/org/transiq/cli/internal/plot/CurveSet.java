package org.transiq.cli.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.transiq.core.Table;

/**
 * How the rows of a table fall into curves.
 *
 * @param axis the name of the horizontal axis
 * @param position a row's place on that axis: its value, or the number of its category
 * @param categories the labels of an axis that is not numeric; otherwise empty
 * @param legend the names of the columns that tell the curves apart
 * @param groups the curves that are drawn
 * @param total how many curves there are, of which the groups may be an even sample
 * @param firstMeasure the first column of results
 */
record CurveSet(
        String axis,
        IntToDoubleFunction position,
        List<String> categories,
        String legend,
        List<Group> groups,
        int total,
        int firstMeasure) {
    private static final int MOST_CURVES = 200;
    private static final int MOST_CATEGORIES = 40;
    private static final Set<String> TIMES = Set.of("t", "k", "n");

    /** The rows of one curve, and what the legend calls it. */
    record Group(String label, IntArrayList rows) {}

    static CurveSet of(Table table, int varied) {
        List<String> columns = table.columns();
        List<Integer> keys = IntStream.range(0, varied).boxed().collect(Collectors.toCollection(ArrayList::new));
        int first = varied;
        int time = -1;
        if (isPassage(columns.subList(varied, columns.size()))) {
            keys.addAll(List.of(varied, varied + 1));
            boolean overTime = columns.get(varied + 1).equals("q") && changes(table, varied);
            time = changes(table, varied + 1) && !overTime ? varied + 1 : changes(table, varied) ? varied : -1;
            first += 2;
        } else if (varied + 1 < columns.size() && isText(table, varied)) {
            keys.add(first++);
        } else if (varied + 1 < columns.size() && TIMES.contains(columns.get(varied)) && !identify(table, keys)) {
            time = first++;
        }
        keys.removeIf(column -> !changes(table, column) && table.rowCount() > 1);
        int axis = time >= 0 ? time : chooseAxis(table, keys);
        keys.remove(Integer.valueOf(axis));
        return along(table, axis, keys, first);
    }

    static boolean isText(Table table, int column) {
        return IntStream.range(0, table.rowCount()).allMatch(row -> table.isText(row, column));
    }

    private static boolean isPassage(List<String> columns) {
        return columns.size() > 2
                && columns.get(0).equals("t")
                && Set.of("x", "q").contains(columns.get(1))
                && columns.stream()
                        .skip(2)
                        .allMatch(name -> name.startsWith(columns.get(1).equals("x") ? "tail" : "quantile"));
    }

    /** Drops the keys that merely follow from others, and returns the numeric one with most values; -1 if none. */
    private static int chooseAxis(Table table, List<Integer> keys) {
        Map<Integer, Integer> counts = new HashMap<>();
        keys.forEach(column -> counts.put(column, count(table, List.of(column))));
        Comparator<Integer> byCount = Comparator.comparing(column -> counts.getOrDefault(column, 0));
        for (Integer column : keys.stream().sorted(byCount.reversed()).toList()) {
            List<Integer> rest =
                    keys.stream().filter(key -> !key.equals(column)).toList();
            if (!rest.isEmpty() && identify(table, rest)) {
                keys.remove(column);
            }
        }
        Comparator<Integer> numeric = Comparator.comparing(column -> isNumeric(table, column));
        return keys.stream()
                .max(numeric.thenComparing(byCount).thenComparing(Comparator.naturalOrder()))
                .orElse(-1);
    }

    private static CurveSet along(Table table, int axis, List<Integer> keys, int first) {
        Map<String, Group> groups = new LinkedHashMap<>();
        Map<String, Integer> categories = new LinkedHashMap<>();
        boolean numeric = axis >= 0 && isNumeric(table, axis);
        List<Integer> axes = axis < 0 ? List.of() : List.of(axis);
        for (int row = 0; row < table.rowCount(); row++) {
            groups.computeIfAbsent(label(table, row, keys), label -> new Group(label, new IntArrayList()))
                    .rows()
                    .addInt(row);
            if (!numeric) {
                categories.putIfAbsent(label(table, row, axes), categories.size());
            }
        }
        List<Group> all = List.copyOf(groups.values());
        boolean crowded = categories.size() > MOST_CATEGORIES;
        String name = axis < 0 ? "" : table.columns().get(axis);
        return new CurveSet(
                crowded ? name + ", by position" : name,
                row -> numeric ? table.number(row, axis) : categories.getOrDefault(label(table, row, axes), 0),
                crowded ? List.of() : List.copyOf(categories.keySet()),
                keys.stream().map(table.columns()::get).collect(Collectors.joining(", ")),
                sample(all.size(), MOST_CURVES).mapToObj(all::get).toList(),
                all.size(),
                first);
    }

    /** Returns at most so many evenly spread positions below a size, with the first and the last among them. */
    static IntStream sample(int size, int most) {
        return size <= most
                ? IntStream.range(0, size)
                : IntStream.range(0, most).map(i -> (int) Math.round(i * (size - 1.0) / (most - 1)));
    }

    private static boolean isNumeric(Table table, int column) {
        return IntStream.range(0, table.rowCount())
                .allMatch(row -> Math.abs(table.number(row, column)) < Scale.LARGEST);
    }

    private static boolean changes(Table table, int column) {
        return IntStream.range(1, table.rowCount())
                .anyMatch(row -> !table.text(row, column).equals(table.text(0, column)));
    }

    private static boolean identify(Table table, List<Integer> columns) {
        return count(table, columns) == table.rowCount();
    }

    private static int count(Table table, List<Integer> columns) {
        return (int) IntStream.range(0, table.rowCount())
                .mapToObj(row -> label(table, row, columns))
                .distinct()
                .count();
    }

    private static String label(Table table, int row, List<Integer> columns) {
        return columns.stream().map(column -> table.text(row, column)).collect(Collectors.joining(", "));
    }
}
