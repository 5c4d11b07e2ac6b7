package org.transiq.study.internal.store;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.formats.internal.json.JsonWriter;
import org.transiq.study.Outcome;

/** The JSON object of a record. Its fields stand in a fixed order, and every number reads back to the same bits. */
final class OutcomeJson {
    private OutcomeJson() {}

    static byte[] write(Outcome outcome) {
        JsonWriter json = new JsonWriter().begin(JsonWriter.OBJECT);
        if (outcome instanceof Outcome.Solved solved) {
            Table table = solved.rows();
            json.accuracy(table.accuracy(), OutcomeJson::number).statistics(table.statistics(), OutcomeJson::number);
            json.name("columns").strings(JsonWriter.ARRAY, table.columns());
            json.name("rows").begin(JsonWriter.ARRAY);
            for (int row = 0; row < table.rowCount(); row++) {
                json.row(JsonWriter.ARRAY, table, row, OutcomeJson::number);
            }
            json.end();
        } else if (outcome instanceof Outcome.Failed failed) {
            json.name("failed").string(failed.cause().name().toLowerCase(Locale.ROOT));
            json.name("values").string(failed.values());
            json.name("reason").string(failed.reason());
        }
        return json.end().drainBytes();
    }

    /** Reads the object that begins at {@code start}; nothing if it is malformed. */
    static Optional<Outcome> read(long point, byte[] line, int start) {
        try (JsonCursor cursor = new JsonCursor(line, start)) {
            String first = cursor.name();
            if (first.equals("failed")) {
                Outcome.Cause cause = Outcome.Cause.valueOf(upperCase(cursor.text()));
                return Optional.of(new Outcome.Failed(
                        point,
                        cursor.field("values").text(),
                        cause,
                        cursor.field("reason").text()));
            }
            return first.equals("error") ? Optional.of(new Outcome.Solved(point, readTable(cursor))) : Optional.empty();
        } catch (IOException | IllegalArgumentException | InputException e) {
            return Optional.empty();
        }
    }

    private static String number(double number) {
        return Double.isFinite(number) ? NumberOutput.toString(number, true) : "{\"number\":\"" + number + "\"}";
    }

    private static Table readTable(JsonCursor cursor) throws IOException {
        Accuracy accuracy = new Accuracy(
                cursor.number(),
                Accuracy.Kind.valueOf(upperCase(cursor.field("error_kind").text())));
        Statistics statistics = new Statistics(
                (long) cursor.field("states").number(),
                (long) cursor.field("transitions").number(),
                cursor.field("method").text(),
                cursor.field("kernel").text(),
                (int) cursor.field("threads").number(),
                (long) cursor.field("steps").number(),
                cursor.field("build_seconds").number(),
                cursor.field("solve_seconds").number());
        List<String> columns = cursor.field("columns").texts();
        Table.Builder table = Table.builder(columns);
        cursor.field("rows").expect(JsonToken.START_ARRAY);
        while (!cursor.take(JsonToken.END_ARRAY)) {
            cursor.expect(JsonToken.START_ARRAY);
            for (int column = 0; column < columns.size(); column++) {
                if (cursor.isAt(JsonToken.VALUE_STRING)) {
                    table.add(cursor.text());
                } else {
                    table.add(cursor.number());
                }
            }
            cursor.expect(JsonToken.END_ARRAY);
        }
        return table.build(accuracy, statistics);
    }

    private static String upperCase(String text) {
        return text.toUpperCase(Locale.ROOT);
    }
}
