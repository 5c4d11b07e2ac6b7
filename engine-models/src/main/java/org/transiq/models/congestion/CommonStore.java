package org.transiq.models.congestion;

import java.util.List;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** {@code common-store}: two priority classes that share all buffers. Immutable and thread-safe. */
public final class CommonStore implements ModelFamily {
    private static final Description DESCRIPTION = new Description(
            "common-store",
            "Two priority classes that share one store of buffers",
            PriorityFamilies.parameters(
                    List.of(Description.Parameter.optional("capacity", "20", "buffers, the one in service included")),
                    "pulse(0.2,6,10,40)",
                    "0.2"),
            PriorityFamilies.VARIABLES,
            PriorityFamilies.MEASURES,
            "transiq run common-store -p 'lambda1=pulse(0.2,6,10,200)' --until 300");

    /** Creates the family. */
    public CommonStore() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Scenario scenario(Parameters given, Workspace workspace) {
        Parameters parameters = DESCRIPTION.complete(given);
        PriorityStore store = new PriorityStore(parameters.integer("capacity", 1), 0, 0);
        return PriorityFamilies.scenario(DESCRIPTION, workspace, store, parameters);
    }
}
