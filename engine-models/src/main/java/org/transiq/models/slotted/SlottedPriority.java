package org.transiq.models.slotted;

import java.util.List;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Description.Item;
import org.transiq.sparse.family.Description.Parameter;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/**
 * The family {@code slotted-priority}: one server sends a packet in each slot, of class 1 if there is one and else of
 * class 2, from an unbounded buffer. After Walraevens, Fiems and Bruneel. Immutable and thread-safe.
 */
public final class SlottedPriority implements ModelFamily {
    private static final Description DESCRIPTION = new Description(
            "slotted-priority",
            "A slotted queue with two priority classes; starts: empty, fifo-steady, steady or a state",
            List.of(
                    Parameter.optional("lambda1", "0.4", "mean arrivals of class 1 per slot"),
                    Parameter.optional("lambda2", "0.4", "mean arrivals of class 2 per slot"),
                    Parameter.optional("inlets", "2", "inlets, each with at most one packet a slot; inf for Poisson")),
            List.of(new Item("u1", "packets of class 1"), new Item("u2", "packets of class 2")),
            SlotMeasures.ITEMS,
            "transiq run slotted-priority -p inlets=inf --start fifo-steady --until 50");

    /** Creates the family. */
    public SlottedPriority() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Scenario scenario(Parameters parameters, Workspace workspace) {
        return new SlottedScenario(DESCRIPTION, workspace, Inlets.from(DESCRIPTION.complete(parameters)));
    }

    /**
     * Returns the queue under any joint law of arrivals. It is solved by direct iteration, and has no start {@code
     * fifo-steady}.
     *
     * @param arrivals at {@code [i][j]}, the probability of i packets of class 1 and j of class 2 in one slot
     * @param options how to solve it
     */
    public Scenario scenario(double[][] arrivals, Options options) {
        return new SlottedScenario(DESCRIPTION, new Workspace(options), ListedLaw.of(arrivals));
    }
}
