package org.transiq.formats.internal.expression;

import java.util.Collection;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;

/** A position in a text; lines and columns count from 1. */
public record Place(String file, int line, int column) {
    public InputException error(String message) {
        return new InputException(this + ": " + message);
    }

    public InputException unknown(String kind, String name, Collection<String> known) {
        return error(String.valueOf(InputException.unknown(kind, name, known).getMessage()));
    }

    public LimitException beyondLimit(String message) {
        return new LimitException(this + ": " + message);
    }

    /** Refuses an expression that is nested too deeply here. */
    public void requireNesting(int depth, Limits limits) {
        double limit = limits.get(Limits.Kind.NESTING);
        if (depth > limit) {
            throw beyondLimit("the expression, with the definitions that it uses, has more than "
                    + Numbers.format(limit) + " levels of nesting; write it flatter");
        }
    }

    @Override
    public String toString() {
        return file + ", line " + line + ", column " + column;
    }
}
