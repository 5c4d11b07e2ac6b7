package org.transiq.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.formats.TableWriter.Format;

class TableWriterTest {
    @Property(seed = "1", tries = 300)
    void csvNumbersReadBackExactly(@ForAll long bits) throws IOException {
        double number = Double.longBitsToDouble(bits);
        String text = write(Format.CSV, table(List.of("x"), number));
        assertThat(Double.valueOf(text.substring(2))).isEqualTo(Double.valueOf(number + 0.0));
    }

    @Property(seed = "2", tries = 200)
    void anyTextSurvivesCsvAndJson(@ForAll String suffix) throws IOException {
        String text = "a" + suffix;
        Table table = table(List.of(text), text);
        assertThat(CsvReader.builder().ofCsvRecord(write(Format.CSV, table)).stream()
                        .map(row -> row.getField(0)))
                .containsExactly(text, text);
        List<String> strings = new ArrayList<>();
        try (JsonParser json = new JsonFactory().createParser(write(Format.JSON, table))) {
            while (json.nextToken() != null) {
                if (json.currentToken() == JsonToken.VALUE_STRING) {
                    strings.add(json.getText());
                }
            }
        }
        assertThat(strings).containsExactly(text, text, "bound");
    }

    @Test
    void csvTextNeverBecomesAFormula() throws IOException {
        Table table =
                table(List.of("=A1", "@x", "c"), "+cmd", " -1+2", "a;=1", -2.5, Double.NaN, Double.NEGATIVE_INFINITY);
        assertThat(write(Format.CSV, table)).isEqualTo("'=A1,'@x,c\n'+cmd,' -1+2,\"a;=1\"\n-2.5,NaN,-Infinity\n");
    }

    @Test
    void jsonJoinsTablesAndCarriesTheWorstError() throws IOException {
        Table rough =
                Table.builder(List.of("t", "y")).addAll(1, Double.NaN).build(Accuracy.estimate(1e-3), Statistics.NONE);
        assertThat(write(Format.JSON, table(List.of("t", "y"), 0.0, 1.5e-12), rough))
                .isEqualToIgnoringWhitespace("""
                {"version": 1, "columns": ["t", "y"], "rows": [[0, 1.5e-12], [1, "NaN"]],
                 "error": 0.001, "error_kind": "estimate"}""");
        assertThat(write(Format.JSON)).isEqualToIgnoringWhitespace("""
                {"version": 1, "columns": [], "rows": [], "error": null, "error_kind": "none"}""");
    }

    @Test
    void alignedTextIsRoundedAndHasNoControlCharacters() throws IOException {
        Table table = table(List.of("name", "value"), "a\u001B[0m", 2.0 / 3, "b", 123456789012.0);
        assertThat(write(Format.ALIGNED, table)).isEqualTo("name   value\na [0m  0.66666667\nb      123456789012\n");
    }

    @Test
    void refusesOtherColumnsAndUnknownExtensions() {
        assertThatThrownBy(() -> write(Format.CSV, table(List.of("a"), 1.0), table(List.of("b"), 1.0)))
                .isInstanceOf(InputException.class);
        assertThat(Format.of(Path.of("OUT.JSON"))).isEqualTo(Format.JSON);
        assertThatThrownBy(() -> Format.of(Path.of("out.xlsx"))).hasMessageContaining(".csv or .json");
    }

    private static Table table(List<String> columns, Object... cells) {
        Table.Builder builder = Table.builder(columns);
        for (Object cell : cells) {
            if (cell instanceof String text) {
                builder.add(text);
            } else {
                builder.add((Double) cell);
            }
        }
        return builder.build(Accuracy.EXACT, Statistics.NONE);
    }

    private static String write(Format format, Table... tables) throws IOException {
        StringWriter out = new StringWriter();
        TableWriter writer = new TableWriter(format, out);
        for (Table table : tables) {
            writer.append(table);
        }
        writer.finish();
        return out.toString();
    }
}
