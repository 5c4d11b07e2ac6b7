package org.transiq.cli.internal;

import java.util.Arrays;
import java.util.List;
import org.transiq.core.Value;
import org.transiq.models.Catalogue;
import org.transiq.sparse.family.Description;

/** The text of the {@code models} command. */
final class ModelListing {
    /** A longer cell, such as a matrix, pushes only its own line out. */
    private static final int WIDEST_COLUMN = 32;

    private ModelListing() {}

    static String catalogue() {
        return aligned(
                "",
                Catalogue.all().stream()
                        .map(family -> family.description())
                        .map(model -> List.of(model.name(), model.summary()))
                        .toList());
    }

    static String of(Description model) {
        List<List<String>> parameters = model.parameters().stream()
                .map(parameter -> List.of(
                        parameter.name(),
                        parameter.defaultValue().map(Value::toString).orElse("-"),
                        parameter.meaning()))
                .toList();
        return model.name() + ": " + model.summary() + "\n"
                + section("Parameters and their defaults", parameters)
                + section("State variables", rows(model.variables()))
                + section("Measures", rows(model.measures()))
                + section("Example", model.example().lines().map(List::of).toList());
    }

    private static List<List<String>> rows(List<Description.Item> items) {
        return items.stream().map(item -> List.of(item.name(), item.meaning())).toList();
    }

    private static String section(String heading, List<List<String>> rows) {
        return rows.isEmpty() ? "" : "\n" + heading + ":\n" + aligned("  ", rows);
    }

    private static String aligned(String indent, List<List<String>> rows) {
        int[] widths = new int[rows.get(0).size()];
        for (List<String> row : rows) {
            Arrays.setAll(widths, i -> Math.max(widths[i], Math.min(row.get(i).length(), WIDEST_COLUMN)));
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder(indent);
            for (int i = 0; i < widths.length; i++) {
                line.append(row.get(i))
                        .append(" ".repeat(Math.max(0, widths[i] - row.get(i).length()) + 2));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
