package org.transiq.formats.internal.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.transiq.formats.internal.file.TextFile;

/** Streams the rows of a CSV file that hold anything, with their cells trimmed. */
final class SheetRows {
    private final TextFile file;
    private final char separator;
    private final Iterator<CsvRecord> records;
    private long lastLine;

    @SuppressWarnings("removal") // People type cells such as "peak" day, and the replacement takes only spaces.
    SheetRows(TextFile file, char separator) {
        this.file = file;
        this.separator = separator;
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowExtraCharsAfterClosingQuote(true)
                .ofCsvRecord(new StrayQuotes(file.reader(), separator))
                .iterator();
    }

    /** Returns the next row; null after the last. */
    @Nullable
    Row next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                lastLine = record.getStartingLineNumber();
                List<String> cells = cells(record);
                if (!cells.isEmpty()) {
                    return new Row(lastLine, cells);
                }
            }
            return null;
        } catch (CsvParseException e) {
            throw file.error(lastLine + 1, "this row is too long for CSV; is a quotation mark left open?");
        }
    }

    private List<String> cells(CsvRecord record) {
        List<String> cells = new ArrayList<>(record.getFieldCount());
        boolean joining = separator == ',' || separator == ' ';
        for (int field = 0; field < record.getFieldCount(); field++) {
            int last = joining ? closing(record, field) : field;
            // Searching on after each bracket that never closes would take quadratic time.
            joining &= last >= 0;
            last = Math.max(last, field);
            String cell = last == field
                    ? record.getField(field)
                    : String.join(String.valueOf(separator), record.getFields().subList(field, last + 1));
            if (separator != ' ' || !cell.isBlank()) {
                cells.add(bare(cell.strip()));
            }
            field = last;
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    /** Returns the field that closes this one's brackets, or -1: people type {@code pulse(1,5,8,17)} unquoted. */
    private static int closing(CsvRecord record, int first) {
        int depth = 0;
        for (int field = first; field < record.getFieldCount(); field++) {
            String text = record.getField(field);
            for (int i = 0; i < text.length(); i++) {
                char c = text.charAt(i);
                depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
            }
            if (depth <= 0) {
                return field;
            }
        }
        return -1;
    }

    /** Removes quotes that follow a space, and the marks by which spreadsheets keep a number as text. */
    private static String bare(String cell) {
        String text = cell.startsWith("=\"") ? cell.substring(1) : cell;
        boolean quoted = text.length() > 1
                && (text.charAt(0) == '"' || text.charAt(0) == '\'')
                && text.charAt(text.length() - 1) == text.charAt(0);
        if (quoted) {
            return text.substring(1, text.length() - 1).strip();
        }
        return text.startsWith("'") ? text.substring(1) : text;
    }
}
