package org.transiq.study.internal.request;

import org.transiq.core.InputException;
import org.transiq.core.internal.Quotes;

/** A text of the form {@code NAME=TEXT}, taken apart. */
public record Assignment(String name, String text) {
    /** Splits at the first equals sign; {@code form} is what an error offers as the right form. */
    public static Assignment parse(String assignment, String form) {
        int equals = assignment.indexOf('=');
        if (equals < 0 || assignment.substring(0, equals).isBlank()) {
            throw new InputException("expected " + form + ", not '" + Quotes.abridge(assignment) + "'");
        }
        return new Assignment(
                assignment.substring(0, equals).strip(),
                assignment.substring(equals + 1).strip());
    }
}
