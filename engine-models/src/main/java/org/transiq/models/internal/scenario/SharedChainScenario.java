package org.transiq.models.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/** A scenario whose rates are named schedules, so that all scenarios of the same shape share one explored chain. */
public abstract class SharedChainScenario extends ChainScenario {
    protected final Map<String, Schedule> schedules;
    private final Object shape;
    private final Supplier<Model> model;

    /** Takes as {@code shape} a value that holds all that the model depends on, apart from the schedules. */
    protected SharedChainScenario(
            Description description,
            Workspace workspace,
            Start start,
            Object shape,
            Supplier<Model> model,
            Map<String, Schedule> schedules) {
        super(description, workspace, start);
        this.shape = shape;
        this.model = model;
        this.schedules = schedules;
    }

    @Override
    public final Chain chain() {
        return workspace().chain(shape, model, schedules);
    }

    @Override
    protected final Optional<Model> unexploredModel() {
        return Optional.of(model.get());
    }

    /** Returns the names of all measures: the query's own, and also those that are no functions of the state. */
    protected final List<String> measureNames(Query query) {
        return Stream.concat(
                        description().measures().stream().map(Description.Item::name),
                        query.definitions().stream().map(Measure::name))
                .toList();
    }

    /** Notes that a steady state which is found without the chain ignores how the schedules change. */
    protected final void noteSchedules(String what) {
        if (!schedules.values().stream().allMatch(Schedule::isConstant)) {
            Options options = workspace().options();
            options.note("some " + what + " follow schedules; the steady state uses their values at time 0");
        }
    }

    /** Tells whether a query is for the passage that the model defines, and not for one into a target. */
    protected final boolean asksForOwnPassage(Query query) {
        if (query.target().isPresent() && query.targetStates().isEmpty()) {
            throw new InputException(
                    "the text of a target is read by a Request; give a built-in model's scenario the states");
        }
        if (query.finalObserver().isPresent()) {
            throw new InputException("a passage has no final distribution to save; use run");
        }
        return query.targetStates().isEmpty();
    }
}
