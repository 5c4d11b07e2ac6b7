package org.transiq.core;

import java.util.Locale;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. Thread-safe. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d++)?+");

    private Numbers() {}

    /** Writes a number so that it reads back exactly: {@code 3}, {@code 0.25}, {@code 1.5e-12}, {@code Infinity}. */
    public static String format(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return Long.toString((long) value);
        }
        return Double.toString(value).replace(".0E", "e").replace('E', 'e');
    }

    /** Writes a number to three significant digits, for messages. */
    public static String brief(double value) {
        return Double.isFinite(value)
                ? format(Double.parseDouble(String.format(Locale.ROOT, "%.2e", value)))
                : format(value);
    }

    /** Writes a size in MiB or GiB, for messages. */
    public static String bytes(double count) {
        double mebibytes = count / (1 << 20);
        return mebibytes < 1024 ? brief(mebibytes) + " MiB" : brief(mebibytes / 1024) + " GiB";
    }

    /** Reads a decimal number or {@code inf}; anything else, NaN included, gives an empty result. */
    public static OptionalDouble parse(String text) {
        String trimmed = text.strip();
        if (DECIMAL.matcher(trimmed).matches()) {
            return OptionalDouble.of(Double.parseDouble(trimmed));
        }
        return switch (trimmed.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity" -> OptionalDouble.of(Double.POSITIVE_INFINITY);
            case "-inf", "-infinity" -> OptionalDouble.of(Double.NEGATIVE_INFINITY);
            default -> OptionalDouble.empty();
        };
    }
}
