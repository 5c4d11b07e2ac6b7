package org.transiq.formats.internal.property;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.transiq.sparse.State;

/** Reads expressions over the states of a model, in the syntax of properties. Errors call a text its origin. */
public interface Expressions {
    Predicate<State> condition(String origin, String text);

    ToDoubleFunction<State> number(String origin, String text);

    /** A scenario whose model has names of its own, such as labels and formulas. */
    interface Owner {
        Expressions expressions();
    }
}
