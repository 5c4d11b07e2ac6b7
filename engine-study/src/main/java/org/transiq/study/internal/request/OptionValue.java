package org.transiq.study.internal.request;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.formats.InputFile;
import org.transiq.formats.internal.question.MeasureReader;
import org.transiq.formats.internal.sheet.Durations;

/**
 * The text given for an option, with a method that reads and checks each kind of value.
 *
 * @param place what an error calls the option
 * @param files reads the file of a name
 */
public record OptionValue(String place, String text, Function<String, InputFile> files) {
    /** Holds a value that names no file. */
    public OptionValue(String place, String text) {
        this(place, text, name -> {
            throw new IllegalStateException(place + " takes no file");
        });
    }

    public double number() {
        return Numbers.parse(text).orElseThrow(() -> refusal("a number"));
    }

    public double time() {
        require(number() >= 0 && Double.isFinite(number()), "a finite number of at least 0");
        return number() + 0.0; // turns -0 into 0
    }

    public long count() {
        require(whole() >= 1, "a whole number of at least 1");
        return whole();
    }

    public double positive() {
        require(number() > 0 && Double.isFinite(number()), "a finite number above 0");
        return number();
    }

    /** Reads a whole number, which may be written as {@code 1e6}. */
    long whole() {
        try {
            return new BigDecimal(text.strip()).longValueExact();
        } catch (NumberFormatException | ArithmeticException e) {
            throw refusal("a whole number of at most 18 digits");
        }
    }

    /** Reads a duration above 0, in seconds. */
    public double seconds() {
        double seconds = Durations.parse(text.strip()).orElse(0);
        require(seconds > 0 && Double.isFinite(seconds), "a duration above 0 with its unit, such as 20s, 3min or 1h");
        return seconds;
    }

    List<String> list() {
        return MeasureReader.split(text);
    }

    Method method() {
        return Method.parse(text);
    }

    InputFile file() {
        return files.apply(text);
    }

    private void require(boolean condition, String rule) {
        if (!condition) {
            throw refusal(rule);
        }
    }

    private InputException refusal(String rule) {
        return new InputException(place + " needs " + rule + ", not '" + text + "'");
    }
}
