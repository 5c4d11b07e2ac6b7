package org.transiq.models.feedback;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;
import org.transiq.core.Table;

/** Reads the expected tables, which come from a separate implementation. */
final class Tables {
    private Tables() {}

    static Table read(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Tables.class.getResourceAsStream(name + ".csv"))) {
            List<List<String>> lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
            Table.Builder table = Table.builder(lines.get(0));
            for (List<String> cells : lines.subList(1, lines.size())) {
                table.add(cells.get(0));
                cells.stream().skip(1).forEach(cell -> table.add(Double.parseDouble(cell)));
            }
            return table.build(Accuracy.NONE, Statistics.NONE);
        }
    }
}
