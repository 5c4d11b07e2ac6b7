package org.transiq.sparse.family;

import org.transiq.core.Options;
import org.transiq.core.Parameters;

/** A model whose parameters are still open. Implementations are immutable and thread-safe. */
public interface ModelFamily {
    /** Returns the name, parameters, variables and measures. */
    Description description();

    /** Checks the parameters, on top of the defaults, and fixes them. It does no heavy work. */
    Scenario scenario(Parameters parameters, Workspace workspace);

    /** Returns a scenario that is solved with these options. */
    default Scenario scenario(Parameters parameters, Options options) {
        return scenario(parameters, new Workspace(options));
    }

    /** Returns a scenario that is solved with the default options. */
    default Scenario scenario(Parameters parameters) {
        return scenario(parameters, Options.defaults());
    }
}
