package org.transiq.study.internal.grid;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Value;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.PointsFile;
import org.transiq.formats.internal.question.MeasureReader;
import org.transiq.study.internal.request.Assignment;
import org.transiq.study.internal.request.Range;

/**
 * One factor of a study's grid. Immutable.
 *
 * @param size the number of positions, which may be more than a long can count
 * @param values gives the values at a position, in the order of the names
 */
record Axis(List<String> names, double size, IntFunction<List<Value>> values) {
    private static final int MOST_DIGITS = 400;

    static Axis of(PointsFile file) {
        int width = file.names().size();
        return new Axis(
                file.names(),
                file.size(),
                row -> IntStream.range(0, width)
                        .mapToObj(name -> file.value(row, name))
                        .toList());
    }

    /** Reads the values of one name: single ones and {@link Range}s, each of which ends on its last whole step. */
    static Axis parse(String text) {
        Assignment assignment = Assignment.parse(text, "NAME=FIRST:STEP:LAST or NAME=X,Y,...");
        TreeMap<Double, IntFunction<Value>> partsByPosition = new TreeMap<>();
        double size = 0;
        try {
            for (String part : MeasureReader.split(assignment.text())) {
                if (part.isBlank()) {
                    throw new InputException("the range has an empty value; write FIRST:STEP:LAST or X,Y,...");
                } else if (part.contains(":")) {
                    Range range = Range.parse(part, Axis::decimal);
                    partsByPosition.put(size, index -> Value.of(range.get(index)));
                    size += range.size();
                } else {
                    Value value = Value.parse(part);
                    partsByPosition.put(size++, index -> value);
                }
            }
        } catch (InputException e) {
            throw new InputException("Study.vary " + Quotes.abridge(text) + ": " + e.getMessage(), e);
        }
        return new Axis(List.of(assignment.name()), size, position -> {
            Map.Entry<Double, IntFunction<Value>> part = partsByPosition.floorEntry((double) position);
            return List.of(part.getValue().apply(position - part.getKey().intValue()));
        });
    }

    private static BigDecimal decimal(String field) {
        String text = field.strip();
        double number = Numbers.parse(text).orElse(Double.NaN);
        if (!Double.isFinite(number) || text.length() > MOST_DIGITS) {
            throw new InputException("'" + Quotes.abridge(text) + "' is not a finite number");
        }
        // What rounds to 0 may have an exponent too large to calculate with.
        return number == 0 ? BigDecimal.ZERO : new BigDecimal(text);
    }
}
