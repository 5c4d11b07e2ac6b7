package org.transiq.models.congestion;

import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Parameters;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Workspace;

/** A {@link PriorityStore} with its rates. */
final class PriorityScenario extends ChainScenario {
    static final List<Description.Item> VARIABLES = List.of(
            new Description.Item("i", "packets of class 1 present"),
            new Description.Item("j", "packets of class 2 present"),
            new Description.Item("k", "the class in service; 0 if the server is idle"));

    static final List<Description.Item> MEASURES = List.of(
            new Description.Item("occupancy1", "mean number of class-1 packets"),
            new Description.Item("occupancy2", "mean number of class-2 packets"),
            new Description.Item("loss1", "probability that a class-1 packet would be refused"),
            new Description.Item("loss2", "probability that a class-2 packet would be refused"),
            new Description.Item("throughput1", "class-1 packets served per unit of time"),
            new Description.Item("throughput2", "class-2 packets served per unit of time"));

    private final PriorityStore store;
    private final PriorityStore.Rates rates;

    PriorityScenario(Description description, Workspace workspace, PriorityStore store, Parameters parameters) {
        super(description, workspace, Start.steady());
        this.store = store;
        rates = PriorityStore.Rates.of(parameters);
    }

    /** Returns the parameters that size the store, followed by the four rates. */
    static List<Description.Parameter> parameters(List<Description.Parameter> sizes, String lambda1, String lambda2) {
        return Stream.concat(
                        sizes.stream(),
                        Stream.of(
                                Description.Parameter.optional("lambda1", lambda1, "arrival rate of class 1"),
                                Description.Parameter.optional("lambda2", lambda2, "arrival rate of class 2"),
                                Description.Parameter.optional("mu1", "1", "service rate of class 1"),
                                Description.Parameter.optional("mu2", "1", "service rate of class 2")))
                .toList();
    }

    @Override
    public Chain chain() {
        return workspace().chain(store, this::model, rates.byName());
    }

    @Override
    protected Model model() {
        return store.model(rates);
    }
}
