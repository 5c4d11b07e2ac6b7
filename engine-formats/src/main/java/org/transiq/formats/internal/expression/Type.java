package org.transiq.formats.internal.expression;

import java.util.Locale;
import org.transiq.core.Numbers;

/** The type of a value. All are held as doubles, with 1 for true and 0 for false. */
public enum Type {
    BOOL,
    INT,
    DOUBLE;

    /** Tells whether a value of another type may stand where this type is wanted. */
    public boolean accepts(Type other) {
        return this == other || (this == DOUBLE && other == INT);
    }

    public String format(double value) {
        return this == BOOL ? String.valueOf(value != 0) : Numbers.format(value);
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
