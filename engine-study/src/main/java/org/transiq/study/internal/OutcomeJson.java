package org.transiq.study.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.study.Outcome;

/** The JSON object of a record. Its fields stand in a fixed order, and every number reads back to the same bits. */
final class OutcomeJson {
    private OutcomeJson() {}

    static byte[] write(Outcome outcome) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(512);
        try (JsonGenerator json = StudyFormat.JSON.createGenerator(bytes)) {
            json.writeStartObject();
            if (outcome instanceof Outcome.Solved solved) {
                writeResult(json, solved.rows());
                writeRows(json, solved.rows());
            } else if (outcome instanceof Outcome.Failed failed) {
                json.writeStringField("failed", lowerCase(failed.cause()));
                json.writeStringField("values", failed.values());
                json.writeStringField("reason", failed.reason());
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Reads the object that begins at {@code start}; nothing if it is malformed. */
    static Optional<Outcome> read(long point, byte[] line, int start) {
        try (JsonParser json = StudyFormat.JSON.createParser(line, start, line.length - start)) {
            JsonCursor cursor = new JsonCursor(json);
            cursor.expect(JsonToken.START_OBJECT);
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

    private static void writeResult(JsonGenerator json, Result result) throws IOException {
        Statistics statistics = result.statistics();
        json.writeFieldName("error");
        writeNumber(json, result.accuracy().error());
        json.writeStringField("error_kind", lowerCase(result.accuracy().kind()));
        json.writeNumberField("states", statistics.states());
        json.writeNumberField("transitions", statistics.transitions());
        json.writeStringField("method", statistics.method());
        json.writeStringField("kernel", statistics.kernel());
        json.writeNumberField("threads", statistics.threads());
        json.writeNumberField("steps", statistics.steps());
        json.writeNumberField("build_seconds", statistics.buildSeconds());
        json.writeNumberField("solve_seconds", statistics.solveSeconds());
    }

    private static void writeRows(JsonGenerator json, Table table) throws IOException {
        int width = table.columns().size();
        json.writeFieldName("columns");
        json.writeArray(table.columns().toArray(String[]::new), 0, width);
        json.writeArrayFieldStart("rows");
        for (int row = 0; row < table.rowCount(); row++) {
            json.writeStartArray();
            for (int column = 0; column < width; column++) {
                if (table.isText(row, column)) {
                    json.writeString(table.text(row, column));
                } else {
                    writeNumber(json, table.number(row, column));
                }
            }
            json.writeEndArray();
        }
        json.writeEndArray();
    }

    private static void writeNumber(JsonGenerator json, double number) throws IOException {
        if (Double.isFinite(number)) {
            json.writeNumber(number);
        } else {
            json.writeStartObject();
            json.writeStringField("number", Double.toString(number));
            json.writeEndObject();
        }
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

    private static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String upperCase(String text) {
        return text.toUpperCase(Locale.ROOT);
    }
}
