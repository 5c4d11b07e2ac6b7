package org.transiq.formats.internal.sheet;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** A row of a CSV file, without the blank cells at its end. */
public record Row(long line, List<String> cells) {
    /** What a spreadsheet shows for a formula that failed, such as {@code #N/A}, or for a column too narrow. */
    private static final Pattern FAILED_CELL = Pattern.compile("#[^\\s\\d\\p{Ll}][^\\s\\p{Ll}]++");

    public String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    boolean isComment() {
        return isComment(cell(0));
    }

    static boolean isComment(String lead) {
        return (lead.startsWith("#") && !FAILED_CELL.matcher(lead).matches()) || lead.startsWith("//");
    }

    /** Returns this row without the mark that NumPy and gnuplot put before a header. */
    Row uncommented(boolean markIsCell) {
        if (!cell(0).startsWith("#")) {
            return this;
        }
        List<String> bare = new ArrayList<>(cells);
        bare.set(0, cell(0).replaceFirst("^#+ *", ""));
        return new Row(line, markIsCell && bare.get(0).isEmpty() ? bare.subList(1, bare.size()) : bare);
    }

    /** Tells whether a cell is, or is meant as, a number, a time, a truth value, a list or a schedule. */
    static boolean isValue(String cell) {
        if (cell.isEmpty()) {
            return false;
        }
        char last = cell.charAt(cell.length() - 1);
        return (Character.isDigit(cell.charAt(0)) && !cell.startsWith("1/") && Character.isDigit(last))
                || SheetNumbers.isNumber(cell)
                || ClockTime.parse(cell).isPresent()
                || Dates.isDate(cell)
                || cell.equalsIgnoreCase("true")
                || cell.equalsIgnoreCase("false")
                || ((last == ')' || last == ']') && isList(cell));
    }

    private static boolean isList(String cell) {
        String inner = cell.replace(")", "").replace("]", "").strip();
        return !inner.isEmpty() && Character.isDigit(inner.charAt(inner.length() - 1));
    }
}
