package org.transiq.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.Quotes;
import org.transiq.core.internal.ValueParser;
import org.transiq.core.internal.schedule.Curve;

/**
 * The value of a parameter: a number, a schedule, a list or a matrix. Immutable. Each accessor throws {@link
 * InputException} if the value is of another kind; {@code toString} gives the text that {@link #parse} reads.
 */
public final class Value {
    private final Object content;

    private Value(Object content) {
        this.content = content;
    }

    /** Reads {@code 2.5}, {@code inf}, {@code true} (as 1), a schedule, {@code [1,2]} or {@code [[1],[2]]}. */
    public static Value parse(String text) {
        return ValueParser.parse(text, Limits.defaults());
    }

    /** Wraps a number, which may be infinite. */
    public static Value of(double number) {
        if (Double.isNaN(number)) {
            throw new InputException("NaN is not a number");
        }
        return new Value(number);
    }

    /** Wraps a schedule. */
    public static Value of(Schedule schedule) {
        return new Value(schedule);
    }

    /** Wraps a copy of a list. */
    public static Value of(double[] list) {
        return new Value(list.clone());
    }

    /** Wraps a copy of a matrix, given by rows of equal length. */
    public static Value of(double[][] matrix) {
        for (int row = 1; row < matrix.length; row++) {
            if (matrix[row].length != matrix[0].length) {
                throw new InputException("row " + row + " of the matrix has " + matrix[row].length
                        + " entries, but row 0 has " + matrix[0].length);
            }
        }
        return new Value(copy(matrix));
    }

    /** Tells whether this is a plain number. */
    public boolean isNumber() {
        return content instanceof Double;
    }

    /** Tells whether this is a schedule rather than a plain number, list or matrix. */
    public boolean isSchedule() {
        return content instanceof Schedule;
    }

    /** Returns the number; a schedule that never changes counts as one. */
    public double number() {
        if (content instanceof Curve curve && curve.hasKnob()) {
            throw new InputException("it shapes the model, so it has no sensitivity; only rates, rewards and the levels"
                    + " of their schedules have one");
        }
        if (content instanceof Schedule schedule && schedule.isConstant()) {
            return schedule.at(0);
        }
        if (content instanceof Double number) {
            return number;
        }
        throw expected("a number");
    }

    /** Returns the schedule; a finite number counts as a constant one. */
    public Schedule schedule() {
        if (content instanceof Schedule schedule) {
            return schedule;
        }
        if (content instanceof Double number && Double.isFinite(number)) {
            return Schedule.constant(number);
        }
        throw expected("a finite number or a schedule");
    }

    /** Returns a copy of the list; a number counts as a list of one. */
    public double[] list() {
        if (content instanceof double[] list) {
            return list.clone();
        }
        if (content instanceof Double number) {
            return new double[] {number};
        }
        throw expected("a list such as [1,2]");
    }

    /** Returns a copy of the matrix; a number counts as a matrix with one entry. */
    public double[][] matrix() {
        if (content instanceof double[][] matrix) {
            return copy(matrix);
        }
        if (content instanceof Double number) {
            return new double[][] {{number}};
        }
        throw expected("a matrix such as [[1,0],[0,1]]");
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Value value && Objects.deepEquals(content, value.content);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new Object[] {content});
    }

    @Override
    public String toString() {
        if (content instanceof Double number) {
            return Numbers.format(number);
        }
        if (content instanceof double[][] matrix) {
            return Stream.of(matrix).map(Value::format).collect(Collectors.joining(",", "[", "]"));
        }
        return content instanceof double[] list ? format(list) : content.toString();
    }

    private static String format(double[] list) {
        return DoubleStream.of(list).mapToObj(Numbers::format).collect(Collectors.joining(",", "[", "]"));
    }

    private static double[][] copy(double[][] matrix) {
        return Stream.of(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    private InputException expected(String kind) {
        return new InputException("expected " + kind + ", not " + Quotes.abridge(toString()));
    }
}
