package org.transiq.formats.internal.sheet;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a stray quotation mark, in a comment or as a ditto mark, from joining the rows below it into one cell. It puts
 * a space before the mark, which makes it plain text.
 */
final class StrayQuotes extends Reader {
    private static final int MOST_LINES_IN_CELL = 10_000;

    private final BufferedReader lines;
    private final char separator;
    private final Deque<String> ahead = new ArrayDeque<>();
    private String line = "";
    private int position;
    private boolean insideCell;
    private boolean savedRows;

    StrayQuotes(Reader text, char separator) {
        lines = new BufferedReader(text);
        this.separator = separator;
    }

    /** Tells whether any line so far would have been swallowed. */
    boolean savedRows() {
        return savedRows;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        if (position == line.length()) {
            String next = ahead.isEmpty() ? lines.readLine() : ahead.remove();
            if (next == null) {
                return -1;
            }
            line = mended(next) + '\n';
            position = 0;
        }
        int count = Math.min(length, line.length() - position);
        line.getChars(position, position + count, buffer, offset);
        position += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private String mended(String text) throws IOException {
        int from = insideCell ? closingMark(text, 0) + 1 : 0;
        if (insideCell && from == 0) {
            return text;
        }
        insideCell = false;
        for (int mark = text.indexOf('"', from); mark >= 0; mark = text.indexOf('"', mark + 1)) {
            if (mark > 0 && text.charAt(mark - 1) != separator) {
                continue;
            }
            int closing = closingMark(text, mark + 1);
            if (closing < 0) {
                insideCell = opensCell(text, mark);
                savedRows |= !insideCell && ahead.stream().anyMatch(later -> !later.isBlank());
                // Only doubled marks can follow, and they close themselves.
                return insideCell ? text : text.substring(0, mark) + ' ' + text.substring(mark);
            }
            mark = closing;
        }
        return text;
    }

    /** Tells whether a mark that does not close on its line begins a true cell of several lines. */
    private boolean opensCell(String text, int mark) throws IOException {
        String last = lineWithClosingMark();
        boolean ditto = endsCell(text, mark) && !ahead.isEmpty() && holdsValue(ahead.element());
        return last != null && !ditto && !Row.isComment(text.strip()) && endsCell(last, closingMark(last, 0));
    }

    private @Nullable String lineWithClosingMark() throws IOException {
        for (Iterator<String> known = ahead.iterator(); known.hasNext(); ) {
            String later = known.next();
            if (closingMark(later, 0) >= 0) {
                return later;
            }
        }
        while (ahead.size() < MOST_LINES_IN_CELL) {
            String later = lines.readLine();
            if (later == null) {
                break;
            }
            ahead.add(later);
            if (closingMark(later, 0) >= 0) {
                return later;
            }
        }
        return null;
    }

    private boolean endsCell(String text, int mark) {
        int end = text.indexOf(separator, mark);
        return text.substring(mark + 1, end < 0 ? text.length() : end).isBlank();
    }

    private boolean holdsValue(String text) {
        return Stream.of(text.split(Pattern.quote(String.valueOf(separator)), -1))
                .anyMatch(cell -> Row.isValue(cell.strip()));
    }

    /** Returns the position of the next mark that is not doubled; -1 if there is none. */
    private static int closingMark(String text, int from) {
        int mark = text.indexOf('"', from);
        while (mark >= 0 && text.startsWith("\"", mark + 1)) {
            mark = text.indexOf('"', mark + 2);
        }
        return mark;
    }
}
