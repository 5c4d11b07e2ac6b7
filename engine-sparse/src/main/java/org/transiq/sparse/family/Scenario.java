package org.transiq.sparse.family;

import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.sparse.Chain;

/**
 * A model with all its parameters fixed. Each method is the command of the same name; an analysis that the model
 * lacks throws {@link InputException}. Not thread-safe, as it works in its {@link Workspace}.
 */
public interface Scenario {
    /** Returns the description of the family. */
    Description description();

    /** Returns one row: states, transitions, largest_exit_rate, memory_bytes and kernel, or what fits the model. */
    Table info();

    /** Returns the measures over time, slots or arrivals. */
    default Table run(Query query) {
        throw lacks("run");
    }

    /** Returns the long-run measures, in one row. */
    default Table steady(Query query) {
        throw lacks("steady");
    }

    /**
     * Returns the probabilities that a passage begun at {@code t} lasts longer than {@code x}, or its means or
     * quantiles.
     */
    default Table passage(Query query) {
        throw lacks("passage");
    }

    /** Returns the control-cycle analysis. */
    default Table cycle(Query query) {
        throw lacks("cycle");
    }

    /** Returns Monte Carlo estimates with 95% half-widths. */
    default Table simulate(Query query) {
        throw lacks("simulate");
    }

    /** Returns the values of properties. */
    default Table check(Query query) {
        throw lacks("check");
    }

    /** Returns the Markov chain behind the model, as {@code export} writes it. */
    default Chain chain() {
        throw lacks("export");
    }

    private InputException lacks(String analysis) {
        String example = description().example();
        return new InputException(analysis + " does not apply to "
                + description().name() + (example.isEmpty() ? "" : "; try: " + example));
    }
}
