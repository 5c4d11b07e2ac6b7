package org.transiq.formats.internal.prism;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Value;
import org.transiq.core.internal.Lazy;
import org.transiq.formats.internal.expression.Binding;
import org.transiq.formats.internal.expression.Constant;
import org.transiq.formats.internal.property.Checker;
import org.transiq.formats.internal.property.Expressions;
import org.transiq.formats.internal.property.Subject;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Workspace;

/** A model file with values for its constants. */
final class PrismScenario extends ChainScenario implements Expressions.Owner {
    private final PrismFamily family;
    private final Parameters parameters;
    private final Options options;

    /** The parameters that name constants of the model. Others may belong to properties, which are not known yet. */
    private final Map<String, Value> own = new HashMap<>();

    private final boolean scheduled;
    private final Lazy<CompiledProgram> compiled;
    private final Lazy<Model> model;
    private final Lazy<Chain> chain = new Lazy<>(this::explore);

    private record Key(PrismFamily family, Map<String, Value> fixed, Set<String> open) {}

    PrismScenario(PrismFamily family, Parameters parameters, Workspace workspace) {
        super(family.description(), workspace, Start.initial());
        this.family = family;
        this.parameters = parameters;
        options = workspace.options();
        compiled = new Lazy<>(() -> new CompiledProgram(family.program, parameters, Set.of(), options));
        model = new Lazy<>(() -> compiled.get().model(description().measures()));
        List<Constant> constants = family.program.scope().constants();
        constants.stream()
                .map(Constant::name)
                .filter(parameters.asMap()::containsKey)
                .forEach(name -> own.put(name, parameters.get(name)));
        scheduled = !new Binding(constants, parameters, Set.of(), options.limits())
                .scheduled()
                .isEmpty();
    }

    @Override
    public Chain chain() {
        requireKnownParameters();
        return chain.get();
    }

    @Override
    protected Optional<Model> unexploredModel() {
        requireKnownParameters();
        return Optional.of(model.get());
    }

    @Override
    public Table steady(Query query) {
        // A schedule that only rewards follow does not show in the chain, so the common note would miss it.
        if (scheduled && chain().isConstant()) {
            options.note("some constants follow schedules; the steady state uses their values at time 0");
        }
        return super.steady(query);
    }

    @Override
    public Table passage(Query query) {
        return super.passage(query.target()
                .map(target -> query.withTargetStates(checker().condition("Query.withTarget", target)))
                .orElse(query));
    }

    @Override
    public Expressions expressions() {
        return checker();
    }

    @Override
    public Table check(Query query) {
        return checker().check(query);
    }

    private Checker checker() {
        Map<String, Supplier<Predicate<State>>> labels = new LinkedHashMap<>();
        family.program
                .labels()
                .forEach((name, term) -> labels.put(name, () -> compiled.get().label(term)));
        List<Subject.Rewards> rewards = family.program.rewards().stream()
                .map(each -> new Subject.Rewards(
                        each.name(),
                        () -> compiled.get().stateReward(each),
                        () -> compiled.get().totalReward(each)))
                .toList();
        return new Checker(new Subject(family.program.scope(), chain::get, labels, rewards), parameters, options);
    }

    private void requireKnownParameters() {
        if (own.size() < parameters.asMap().size()) {
            // Throws, naming the unknown parameter and the nearest known one.
            description().complete(parameters);
        }
    }

    private Chain explore() {
        Chain explored =
                shared().orElseGet(() -> workspace().chain(new Key(family, own, Set.of()), model::get, Map.of()));
        commands(explored)
                .deadlock()
                .ifPresent(where -> options.note(family.program.name() + " has deadlocks, as" + where
                        + "; such states get a self-loop and the label \"deadlock\""));
        return explored;
    }

    /**
     * Returns the chain that all values of the varied rates have in common, if it is also this scenario's. It is not
     * if a rate is 0 here, which may cut states off, or is invalid, which a model of its own reports best.
     */
    private Optional<Chain> shared() {
        Map<String, Value> fixed = new HashMap<>(own);
        Map<String, Schedule> values = new HashMap<>();
        try {
            for (String name : workspace().varied()) {
                if (family.rateConstants.contains(name) && fixed.remove(name) != null) {
                    values.put(name, parameters.get(name).schedule());
                }
            }
            if (values.isEmpty()) {
                return Optional.empty();
            }
            Set<String> open = Set.copyOf(values.keySet());
            Supplier<Model> common = () -> new CompiledProgram(family.program, parameters, open, options)
                    .model(description().measures());
            Chain candidate = workspace().chain(new Key(family, fixed, open), common, values);
            return commands(candidate).suit(values) ? Optional.of(candidate) : Optional.empty();
        } catch (InputException | LimitException expected) {
            return Optional.empty();
        }
    }

    private static Commands commands(Chain explored) {
        return (Commands) explored.model().dynamics();
    }
}
