package org.transiq.formats.internal.matrix;

import java.io.BufferedReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.TextFile;

/** Streams the lines of a matrix file as words, and makes errors that name the current line. */
final class Lines {
    private static final int LONGEST_LINE = 1 << 22;
    private static final int COMMENTS_KEPT = 50;

    private final TextFile file;
    private final Iterator<String> lines;
    private final List<String> comments = new ArrayList<>();
    private final List<String> words = new ArrayList<>();
    private String text = "";
    private int number;

    Lines(TextFile file) {
        this.file = file;
        requireShortLines(file);
        lines = new BufferedReader(file.reader()).lines().iterator();
    }

    /** Moves to the next line that is neither blank nor a comment; false at the end of the file. */
    boolean next() {
        while (lines.hasNext()) {
            number++;
            text = lines.next().strip();
            if (text.startsWith("#") || text.startsWith("%") || text.startsWith("//")) {
                if (comments.size() < COMMENTS_KEPT) {
                    comments.add(text);
                }
            } else if (!text.isEmpty()) {
                split();
                return true;
            }
        }
        return false;
    }

    /** Moves to the next line, which must exist. */
    void require(String form) {
        if (!next()) {
            throw file.error(Math.max(1, number), "the file ends before the line '" + form + "'");
        }
    }

    /** Returns the first comments that were passed. */
    List<String> comments() {
        return comments;
    }

    String text() {
        return text;
    }

    int number() {
        return number;
    }

    List<String> words() {
        return words;
    }

    void requireWords(int least, int most, String form) {
        if (words.size() < least || words.size() > most) {
            throw expected(form);
        }
    }

    /** Returns a word as a count, which may be far too large. */
    double count(int word) {
        String digits = words.get(word);
        if (!digits.chars().allMatch(c -> c >= '0' && c <= '9')) {
            throw error("expected a count, not " + Quotes.of(digits));
        }
        return Double.parseDouble(digits);
    }

    /** Returns a state, counted from 0, in a file that counts its states from {@code first}. */
    int state(String word, int first, int states) {
        double state = parse(word);
        if (state != Math.rint(state) || state < first || state - first >= states) {
            throw error(Quotes.of(word) + " is no state; this file counts them from " + first + " to "
                    + (states - 1 + first));
        }
        return (int) state - first;
    }

    /** Returns a word as a finite number; it may be a fraction, or have Fortran's exponent. */
    double value(int word) {
        String digits = words.get(word);
        int slash = digits.indexOf('/');
        double value =
                slash < 0 ? parse(digits) : parse(digits.substring(0, slash)) / parse(digits.substring(slash + 1));
        if (!Double.isFinite(value)) {
            throw error("expected a finite number, not " + Quotes.of(digits)
                    + (digits.contains(",") ? "; write a decimal point and no thousands separator" : ""));
        }
        return value;
    }

    /**
     * Visits the rest of the file, which must have as many lines as the current line promises. A promise that the
     * file is too short to keep is refused by {@link #requireRoomFor}.
     */
    void forEach(long promised, Options options, Runnable action) {
        int header = number;
        long seen = 0;
        for (; next(); seen++) {
            if (seen == promised) {
                throw error("line " + header + " promises " + promised + " entries, but there are more");
            }
            if (seen % 4096 == 0) {
                options.reportProgress((double) seen / (double) promised);
            }
            action.run();
        }
        if (seen < promised) {
            throw file.error(
                    header,
                    "the header promises " + promised + " entries, but only " + seen
                            + " follow; is the file cut short?");
        }
    }

    /** Refuses a header that promises more lines of so many words than the file has bytes for. */
    void requireRoomFor(double lines, int wordsEach) {
        if (2 * lines * wordsEach > file.content().length) {
            throw error("the header promises " + Numbers.format(lines) + " entries, but the file has only "
                    + file.content().length + " bytes; is it cut short?");
        }
    }

    InputException expected(String form) {
        return error("expected '" + form + "', not " + Quotes.of(text));
    }

    InputException error(String problem) {
        return file.error(number, problem);
    }

    private static double parse(String word) {
        long whole = 0;
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if (c < '0' || c > '9' || i == 15) {
                return Numbers.parse(word.replace('D', 'e').replace('d', 'e').replace('\u2212', '-'))
                        .orElse(Double.NaN);
            }
            whole = 10 * whole + (c - '0');
        }
        return word.isEmpty() ? Double.NaN : (double) whole;
    }

    private void split() {
        words.clear();
        int start = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || Character.isWhitespace(text.charAt(i))) {
                if (i > start) {
                    if (text.charAt(start) == '#' || text.charAt(start) == '%') {
                        return;
                    }
                    words.add(text.substring(start, i));
                }
                start = i + 1;
            }
        }
    }

    /** A line is held several times over as text and words, so one long line could exhaust the heap. */
    private static void requireShortLines(TextFile file) {
        int length = 0;
        for (byte next : file.content()) {
            length = next == '\n' || next == '\r' ? 0 : length + 1;
            if (length > LONGEST_LINE) {
                throw file.error(
                        "a line is longer than " + Numbers.bytes(LONGEST_LINE) + "; put each entry on its own");
            }
        }
    }
}
