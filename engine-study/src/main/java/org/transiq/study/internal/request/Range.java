package org.transiq.study.internal.request;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.Function;
import org.transiq.core.InputException;
import org.transiq.core.Times;

/** A text {@code FIRST:STEP:LAST}, read. Immutable. */
public record Range(BigDecimal first, BigDecimal step, BigDecimal last) {
    /** Reads a range, with a function that reads one number and refuses those that the option does not take. */
    public static Range parse(String text, Function<String, BigDecimal> number) {
        String[] fields = text.split(":", -1);
        if (fields.length != 3) {
            throw new InputException("a range has three numbers, FIRST:STEP:LAST");
        }
        Range range = new Range(number.apply(fields[0]), number.apply(fields[1]), number.apply(fields[2]));
        if (range.last.compareTo(range.first) < 0) {
            throw new InputException("the range runs backwards; write FIRST:STEP:LAST with the lower end first");
        }
        if (range.step.signum() <= 0) {
            throw new InputException("the step must be positive in FIRST:STEP:LAST");
        }
        return range;
    }

    /** Returns how many values lie on the steps. It is a double, as a mistyped range may overflow a long. */
    public double size() {
        return last.subtract(first).divide(step, 0, RoundingMode.FLOOR).doubleValue() + 1;
    }

    /** Returns the values as times. The last one counts even if it lies between two steps. */
    public Times times() {
        return Times.range(first.doubleValue(), step.doubleValue(), last.doubleValue());
    }

    /** Returns the value after so many steps, counted in decimals. */
    public double get(int index) {
        return first.add(step.multiply(BigDecimal.valueOf(index))).doubleValue();
    }
}
