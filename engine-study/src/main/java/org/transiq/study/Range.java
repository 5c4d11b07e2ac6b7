package org.transiq.study;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Value;
import org.transiq.study.internal.Assignment;

/** The values of one name: a list of single values and of stretches {@code FIRST:STEP:LAST}, counted in decimals. */
final class Range implements Axis {
    private static final int MOST_DIGITS = 400;

    private final String name;
    private final TreeMap<Double, IntFunction<Value>> partsByPosition = new TreeMap<>();
    private double size;

    Range(String text) {
        Assignment assignment = Assignment.parse(text, "NAME=FIRST:STEP:LAST or NAME=X,Y,...");
        name = assignment.name();
        try {
            split(assignment.text()).forEach(this::add);
        } catch (InputException e) {
            throw new InputException("--vary " + Assignment.abridge(text) + ": " + e.getMessage(), e);
        }
    }

    @Override
    public List<String> names() {
        return List.of(name);
    }

    @Override
    public double size() {
        return size;
    }

    @Override
    public void put(int position, Map<String, Value> point) {
        Map.Entry<Double, IntFunction<Value>> part = partsByPosition.floorEntry((double) position);
        point.put(name, part.getValue().apply(position - part.getKey().intValue()));
    }

    private void add(String part) {
        if (part.isBlank()) {
            throw new InputException("the range has an empty value; write FIRST:STEP:LAST or X,Y,...");
        }
        if (part.contains(":")) {
            addStretch(part.split(":", -1));
        } else {
            Value value = Value.parse(part);
            partsByPosition.put(size++, index -> value);
        }
    }

    private void addStretch(String[] fields) {
        if (fields.length != 3) {
            throw new InputException("a range has three numbers, FIRST:STEP:LAST");
        }
        BigDecimal first = decimal(fields[0]);
        BigDecimal step = decimal(fields[1]);
        BigDecimal span = decimal(fields[2]).subtract(first);
        if (span.signum() < 0) {
            throw new InputException("the range runs backwards; write FIRST:STEP:LAST with the lower end first");
        }
        if (step.signum() <= 0) {
            throw new InputException("the step must be positive in FIRST:STEP:LAST");
        }
        partsByPosition.put(
                size,
                index -> Value.of(
                        first.add(step.multiply(BigDecimal.valueOf(index))).doubleValue()));
        size += span.divide(step, 0, RoundingMode.FLOOR).doubleValue() + 1;
    }

    private static BigDecimal decimal(String field) {
        String text = field.strip();
        double number = Numbers.parse(text).orElse(Double.NaN);
        if (!Double.isFinite(number) || text.length() > MOST_DIGITS) {
            throw new InputException("'" + Assignment.abridge(text) + "' is not a finite number");
        }
        // What rounds to 0 may have an exponent too large to calculate with.
        return number == 0 ? BigDecimal.ZERO : new BigDecimal(text);
    }

    /** Splits at the commas that stand outside schedules and lists. */
    private static List<String> split(String text) {
        List<String> parts = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == '(' || c == '[') {
                depth++;
            } else if (c == ')' || c == ']') {
                depth--;
            } else if (c == ',' && depth == 0) {
                parts.add(text.substring(start, i));
                start = i + 1;
            }
        }
        parts.add(text.substring(start));
        return parts;
    }
}
