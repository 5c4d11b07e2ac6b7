package org.transiq.study;

import java.util.Locale;
import org.transiq.core.Table;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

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

    Table solve(Scenario scenario, Query query) {
        return switch (this) {
            case INFO -> scenario.info();
            case RUN -> scenario.run(query);
            case STEADY -> scenario.steady(query);
            case PASSAGE -> scenario.passage(query);
            case CYCLE -> scenario.cycle(query);
            case SIMULATE -> scenario.simulate(query);
            case CHECK -> scenario.check(query);
        };
    }

    /** Returns the name of the command. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
