package org.transiq.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.transiq.core.InputException;

/** A position in a short text, for the readers of values. It passes over white space. */
public final class TextCursor {
    public final String text;
    public int position;
    private final String subject;

    /** Takes the words with which errors begin. */
    public TextCursor(String subject, String text) {
        this.subject = subject;
        this.text = text;
    }

    /** Returns the new position. */
    public int skipSpace() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return position;
    }

    public boolean take(char expected) {
        boolean found = skipSpace() < text.length() && text.charAt(position) == expected;
        position += found ? 1 : 0;
        return found;
    }

    public void expect(char expected) {
        if (!take(expected)) {
            throw error("expected '" + expected + "'");
        }
    }

    public void expectEnd() {
        if (skipSpace() < text.length()) {
            throw error("unexpected '" + text.charAt(position) + "'");
        }
    }

    /** Reads items with commas between them, and then a closing bracket. */
    public <T> List<T> listUpTo(char closing, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (take(','));
        expect(closing);
        return items;
    }

    public InputException error(String problem) {
        return new InputException(subject + problem + " at character " + (position + 1) + " of " + Quotes.of(text));
    }
}
