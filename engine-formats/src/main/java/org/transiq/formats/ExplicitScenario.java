package org.transiq.formats;

import java.util.Optional;
import java.util.function.Supplier;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/** The analyses of a listed chain, whose starts may be given by number or by the variables of its states. */
final class ExplicitScenario extends ChainScenario {
    private final ExplicitChain listed;
    private final Supplier<Chain> chain;

    ExplicitScenario(Description description, Workspace workspace, ExplicitChain listed, Supplier<Chain> chain) {
        super(description, workspace, Start.initial());
        this.listed = listed;
        this.chain = chain;
    }

    @Override
    public Chain chain() {
        return chain.get();
    }

    @Override
    public Table run(Query query) {
        return super.run(numbered(query));
    }

    @Override
    public Table steady(Query query) {
        return super.steady(numbered(query));
    }

    @Override
    public Table simulate(Query query) {
        return super.simulate(numbered(query));
    }

    /** Returns the query with a start in one state given by that state's number. */
    private Query numbered(Query query) {
        return query.start()
                .flatMap(start -> start.state().or(() -> start.name().flatMap(this::stateNamed)))
                .map(values -> listed.table().find(values, listed.initialStates()))
                .map(state -> query.withStart(Start.state(Parameters.none().with(StateTable.NUMBER, state))))
                .orElse(query);
    }

    private Optional<Parameters> stateNamed(String name) {
        if (name.equals("empty")) {
            return Optional.of(listed.table().lowest());
        }
        return Numbers.parse(name).stream()
                .mapToObj(number -> Parameters.none().with(StateTable.NUMBER, number))
                .findFirst();
    }
}
