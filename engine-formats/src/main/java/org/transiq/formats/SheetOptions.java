package org.transiq.formats;

import java.io.Serializable;
import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.sheet.ClockTime;

/**
 * What a spreadsheet's CSV file may not tell of itself. Immutable. For an encoding, see {@link
 * InputFile#withEncoding}.
 *
 * @param decimalMark {@code .} or {@code ,}; empty to tell it from the file
 * @param timeUnit the model's unit of time, such as {@code min}; empty if the file has no clock times
 * @param timeOrigin the clock time that is the model's time 0, such as {@code 08:00}; empty for midnight
 */
public record SheetOptions(String decimalMark, String timeUnit, String timeOrigin) implements Serializable {
    /** Checks the values, and throws {@link InputException} for one that makes no sense. */
    public SheetOptions {
        if (!List.of("", ".", ",").contains(decimalMark)) {
            throw new InputException("SheetOptions.withDecimalMark must be . or , and not " + Quotes.of(decimalMark));
        }
        ClockTime.requireValid(timeUnit, timeOrigin);
    }

    /** Returns the options that leave everything to the file. */
    public static SheetOptions defaults() {
        return new SheetOptions("", "", "");
    }

    /** Sets the decimal mark, which settles what {@code 1,234} means. */
    public SheetOptions withDecimalMark(String mark) {
        return new SheetOptions(mark, timeUnit, timeOrigin);
    }

    /** Sets the model's unit of time: {@code s}, {@code min}, {@code h} or {@code d}, or the word in full. */
    public SheetOptions withTimeUnit(String unit) {
        return new SheetOptions(decimalMark, unit, timeOrigin);
    }

    /** Sets the clock time that is the model's time 0. */
    public SheetOptions withTimeOrigin(String clockTime) {
        return new SheetOptions(decimalMark, timeUnit, clockTime);
    }
}
