package org.transiq.study;

import java.util.Locale;

/** What a {@link Request} asks of its model. Each is the command of the same name. */
public enum Analysis {
    /** The size of the model. */
    INFO,
    /** Measures over time, slots or arrivals. */
    RUN,
    /** Long-run measures. */
    STEADY,
    /** Tails of passage times. */
    PASSAGE,
    /** The control-cycle analysis of a feedback model. */
    CYCLE,
    /** Monte Carlo estimates. */
    SIMULATE,
    /** The values of properties. */
    CHECK;

    /** Returns the name of the command. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
