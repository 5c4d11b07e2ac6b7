package org.transiq.models.internal.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;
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

    /** Returns the names of all measures, also of those that are no functions of the state. */
    protected final List<String> measureNames() {
        return description().measures().stream().map(Description.Item::name).toList();
    }

    /** Notes that a steady state which is found without the chain ignores how the schedules change. */
    protected final void noteSchedules(String what) {
        if (!schedules.values().stream().allMatch(Schedule::isConstant)) {
            Options options = workspace().options();
            options.note("some " + what + " follow schedules; the steady state uses their values at time 0");
        }
    }

    /** Refuses what does not suit a passage that the model defines; {@code meaning} says what that passage is. */
    protected final void requireOwnPassage(Query query, String meaning) {
        if (query.target().isPresent()) {
            throw new InputException("Query.withTarget applies to model files; in "
                    + description().name() + " the passage is " + meaning);
        }
        if (query.finalObserver().isPresent()) {
            throw new InputException("a passage has no final distribution to save; use run");
        }
    }
}
