package org.transiq.formats.internal.json;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import org.transiq.core.Accuracy;
import org.transiq.core.Statistics;
import org.transiq.core.Table;

/** Builds JSON text. Each format spells its own doubles, as JSON has no NaN or infinity. Not thread-safe. */
public final class JsonWriter {
    /** The punctuation of an object or an array, with its white space. */
    public record Style(String open, String colon, String comma, String close) {}

    public static final Style OBJECT = new Style("{", ":", ",", "}");
    public static final Style ARRAY = new Style("[", "", ",", "]");

    private final StringBuilder text = new StringBuilder();
    private final Deque<Style> enclosing = new ArrayDeque<>();
    private boolean afterValue;

    public JsonWriter begin(Style style) {
        literal(style.open());
        enclosing.push(style);
        afterValue = false;
        return this;
    }

    public JsonWriter end() {
        text.append(enclosing.pop().close());
        afterValue = true;
        return this;
    }

    public JsonWriter name(String name) {
        string(name).text.append(enclosing.element().colon());
        afterValue = false;
        return this;
    }

    /** Writes a whole number, or a text that is JSON already. */
    public JsonWriter literal(Object value) {
        text.append(afterValue ? enclosing.element().comma() : "").append(value);
        afterValue = true;
        return this;
    }

    /** Writes a string. Plain text does without the library, which a short command would otherwise have to load. */
    public JsonWriter string(String value) {
        literal('"');
        if (value.chars().allMatch(c -> c >= ' ' && c != '"' && c != '\\')) {
            text.append(value);
        } else {
            JsonStringEncoder.getInstance().quoteAsString(value, text);
        }
        text.append('"');
        return this;
    }

    public JsonWriter strings(Style style, List<String> values) {
        begin(style);
        values.forEach(this::string);
        return end();
    }

    public JsonWriter row(Style style, Table table, int row, DoubleFunction<String> numbers) {
        begin(style);
        for (int column = 0; column < table.columns().size(); column++) {
            if (table.isText(row, column)) {
                string(table.text(row, column));
            } else {
                literal(numbers.apply(table.number(row, column)));
            }
        }
        return end();
    }

    /** Adds fields to the open object. */
    public JsonWriter accuracy(Accuracy accuracy, DoubleFunction<String> numbers) {
        name("error").literal(numbers.apply(accuracy.error()));
        return name("error_kind").string(accuracy.kind().name().toLowerCase(Locale.ROOT));
    }

    /** Adds fields to the open object. */
    public JsonWriter statistics(Statistics statistics, DoubleFunction<String> numbers) {
        name("states").literal(statistics.states());
        name("transitions").literal(statistics.transitions());
        name("method").string(statistics.method());
        name("kernel").string(statistics.kernel());
        name("threads").literal(statistics.threads());
        name("steps").literal(statistics.steps());
        name("build_seconds").literal(numbers.apply(statistics.buildSeconds()));
        return name("solve_seconds").literal(numbers.apply(statistics.solveSeconds()));
    }

    /** Returns the text written since the last call, so that a long document can be passed on in pieces. */
    public String drain() {
        String written = text.toString();
        text.setLength(0);
        return written;
    }

    /** Drains the text as UTF-8. Surrogates are escaped, as an unpaired one has no encoding. */
    public byte[] drainBytes() {
        StringBuilder escaped = new StringBuilder(text.length());
        for (char c : drain().toCharArray()) {
            if (Character.isSurrogate(c)) {
                escaped.append(String.format("\\u%04X", (int) c));
            } else {
                escaped.append(c);
            }
        }
        return escaped.toString().getBytes(StandardCharsets.UTF_8);
    }
}
