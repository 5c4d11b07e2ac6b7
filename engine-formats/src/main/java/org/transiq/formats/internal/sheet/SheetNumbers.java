package org.transiq.formats.internal.sheet;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.SheetOptions;

/**
 * Reads numbers as spreadsheets show them. Whether {@code 1,234} is above a thousand is settled by the file's other
 * numbers, so all of them are {@linkplain #observe observed} first.
 */
public final class SheetNumbers {
    private static final int LONGEST = 400;
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}+(?:_\\d{3}+)++(?:\\..*+)?");

    private final String given;
    private final char separator;
    private String needsPoint = "";
    private String needsComma = "";

    SheetNumbers(SheetOptions options, char separator) {
        this.given = options.decimalMark();
        this.separator = separator;
    }

    /** Tells whether a cell is a number with either decimal mark. */
    static boolean isNumber(String cell) {
        return read(cell, '.').isPresent() || read(cell, ',').isPresent();
    }

    void observe(String cell) {
        boolean newPoint = needsPoint.isEmpty() && cell.indexOf('.') >= 0;
        boolean newComma = needsComma.isEmpty() && cell.indexOf(',') >= 0;
        if (newPoint || newComma) {
            boolean point = read(cell, '.').isPresent();
            boolean comma = read(cell, ',').isPresent();
            needsPoint = point && !comma && needsPoint.isEmpty() ? cell : needsPoint;
            needsComma = comma && !point && needsComma.isEmpty() ? cell : needsComma;
        }
    }

    /** Returns a cell's number; nothing if it is none. Throws {@link InputException} if it could mean two. */
    public OptionalDouble parse(String cell) {
        if (!given.isEmpty()) {
            return read(cell, given.charAt(0));
        }
        boolean hasPoint = cell.indexOf('.') >= 0;
        boolean hasComma = cell.indexOf(',') >= 0;
        if (!hasPoint && !hasComma) {
            return read(cell, '.');
        }
        if (!needsPoint.isEmpty() && !needsComma.isEmpty() && isNumber(cell)) {
            throw new InputException("the file has both decimal points, as in " + Quotes.of(needsPoint)
                    + ", and decimal commas, as in " + Quotes.of(needsComma) + "; use one kind");
        }
        if (!needsPoint.isEmpty() || !needsComma.isEmpty()) {
            return read(cell, needsComma.isEmpty() ? '.' : ',');
        }
        char usual = separator == ';' ? ',' : '.';
        if (cell.indexOf(usual) < 0
                && read(cell, '.').isPresent()
                && read(cell, ',').isPresent()) {
            throw new InputException(Quotes.of(cell) + " may have a decimal mark or a thousands separator;"
                    + " name the decimal mark with SheetOptions.withDecimalMark(.) or SheetOptions.withDecimalMark(,)");
        }
        OptionalDouble number = read(cell, usual);
        return number.isPresent() ? number : read(cell, usual == '.' ? ',' : '.');
    }

    /** Returns the number in a cell that must hold one, called {@code name} in an error. */
    double finite(String name, String cell) {
        if (cell.isEmpty()) {
            throw new InputException(name + " is blank; fill in every cell, also where it is 0 or does not change");
        }
        double number = parse(cell).orElse(Double.NaN);
        if (!Double.isFinite(number)) {
            throw new InputException(name + " must be a finite number, not " + Quotes.of(cell));
        }
        return number;
    }

    private static OptionalDouble read(String cell, char decimalMark) {
        if (cell.length() > LONGEST) {
            return OptionalDouble.empty();
        }
        boolean percent = cell.endsWith("%");
        char[] characters = (percent ? cell.substring(0, cell.length() - 1).strip() : cell).toCharArray();
        for (int i = 0; i < characters.length; i++) {
            characters[i] = canonical(characters[i], decimalMark);
        }
        String text = new String(characters);
        int lastGroup = text.lastIndexOf('_');
        if (lastGroup >= 0 && GROUPED.matcher(text).matches() && text.lastIndexOf('.', lastGroup) < 0) {
            text = text.replace("_", "");
        }
        OptionalDouble number = Numbers.parse(text);
        if (percent && number.isPresent()) {
            // Shifting the exponent rounds once, where dividing by 100 would round twice.
            return Numbers.parse(text + "e-2");
        }
        return number;
    }

    /** Maps the decimal mark to a point, and every kind of thousands separator to an underscore. */
    private static char canonical(char c, char decimalMark) {
        return switch (c) {
            case '.', ',' -> c == decimalMark ? '.' : '_';
            case ' ', '\'', '\u2019' -> '_';
            case '\u2212', '\u2013', '\uFF0D' -> '-';
            case '\uFF0E' -> '.';
            default -> c > 127 && Character.isDigit(c) ? (char) ('0' + Character.digit(c, 10)) : c;
        };
    }
}
