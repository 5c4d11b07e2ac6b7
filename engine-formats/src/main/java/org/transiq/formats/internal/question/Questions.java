package org.transiq.formats.internal.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.Value;
import org.transiq.core.internal.Quotes;
import org.transiq.core.internal.ResultTables;
import org.transiq.formats.internal.expression.parser.Source;
import org.transiq.formats.internal.expression.parser.SyntaxReader;
import org.transiq.formats.internal.property.Checker;
import org.transiq.formats.internal.property.Expressions;
import org.transiq.formats.internal.property.Subject;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Measure;
import org.transiq.sparse.State;
import org.transiq.sparse.SteadySolver;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.family.ChainScenario;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.internal.inside.CutChain;

/** Puts written questions to the scenario of any chain, be it built in or read from a file. Not thread-safe. */
public final class Questions {
    private final Scenario scenario;
    private final Supplier<Parameters> values;
    private final Options options;

    /** Takes the values that expressions on a built-in model may use by name. */
    public Questions(Scenario scenario, Supplier<Parameters> values, Options options) {
        this.scenario = scenario;
        this.values = values;
        this.options = options;
    }

    public Scenario scenario() {
        return scenario;
    }

    /** Returns the query with these measures, and with its target read. */
    public Query read(Query query, List<String> measures) {
        Query read = query;
        if (query.target().isPresent() && !(scenario instanceof Expressions.Owner)) {
            String target = query.target().get();
            read = read.withTargetStates(expressions("Query.withTarget").condition("Query.withTarget", target));
        }
        List<String> own = scenario.description().measures().stream()
                .map(Description.Item::name)
                .toList();
        List<String> written = measures.stream()
                .filter(text -> MeasureReader.isWritten(text) && !own.contains(text))
                .toList();
        if (written.isEmpty()) {
            return read;
        }
        Expressions expressions = expressions("the measure " + Quotes.abridge(written.get(0)));
        MeasureReader reader = new MeasureReader(scenario.chain().model(), expressions);
        List<String> names = new ArrayList<>();
        List<Measure> definitions = new ArrayList<>();
        for (String text : measures) {
            Measure measure = written.contains(text) ? reader.read(text) : null;
            if (measure != null
                    && (own.contains(measure.name()) || measure.name().equals(time()))) {
                throw new InputException("the model has a column " + measure.name() + " already; give "
                        + Quotes.of(text) + " another name");
            }
            names.add(measure == null ? text : measure.name());
            Optional.ofNullable(measure).ifPresent(definitions::add);
        }
        return read.withMeasures(names).withDefinitions(definitions);
    }

    /** Returns the joint distribution of some variables at each time of a run. */
    public Table distributions(Query query, List<String> variables) {
        Expressions expressions = expressions("Request.withDistribution");
        DistributionTable table = new DistributionTable(List.of(time()), variables, expressions, options);
        ChainScenario chains = chains("Request.withDistribution");
        Distribution last =
                new TransientSolver(options).observe(chains.chain(), chains.start(query), times(chains, query), table);
        query.finalObserver().ifPresent(observer -> observer.observe(last));
        return table.toTable(last);
    }

    /** Returns that of the steady state. */
    public Table steadyDistribution(Query query, List<String> variables) {
        DistributionTable table =
                new DistributionTable(List.of(), variables, expressions("Request.withDistribution"), options);
        return table.toTable(scenario.steady(query.withFinalObserver(steady -> {
            table.observe(steady);
            query.finalObserver().ifPresent(observer -> observer.observe(steady));
        })));
    }

    /** Returns the average of each measure over one period of the regime that repeating schedules lead to. */
    public Table periodic(Query query) {
        Chain chain = chains("Request.withPeriodic").chain();
        if (query.start().isPresent() || query.finalObserver().isPresent()) {
            throw new InputException("an average over the periodic regime has no start and no distribution to save;"
                    + " for those, use run with Query.withStart(periodic)");
        }
        List<Measure> known = measures(chain, query);
        List<String> names = known.stream().map(Measure::name).toList();
        List<String> linear =
                known.stream().filter(Measure::isLinear).map(Measure::name).toList();
        return new SteadySolver(options)
                .periodicAverages(
                        chain,
                        query.measures(names, linear).stream()
                                .map(name -> known.get(names.indexOf(name)))
                                .toList());
    }

    /** A built-in chain is checked from its usual start, and its linear measures are its reward structures. */
    public Table check(Query query) {
        if (scenario instanceof Expressions.Owner
                || scenario instanceof CutChain
                || !(scenario instanceof ChainScenario chains)) {
            return scenario.check(query);
        }
        return checker(texts(query)).check(query.withStart(chains.start(query)));
    }

    /** Returns the derivatives of the properties by the knobs of some names. */
    public Table sensitivities(Query query, List<String> names) {
        if (scenario instanceof Expressions.Owner owner && owner.expressions() instanceof Checker own) {
            return own.sensitivities(query, names);
        }
        return checker(texts(query))
                .sensitivities(
                        query.withStart(chains("Request.withSensitivities").start(query)), names);
    }

    public SensitivityTable measuresWithSensitivities(Query query, List<String> names) {
        return new SensitivityTable(chains("Request.withSensitivities"), query, names, options);
    }

    static Times times(ChainScenario chains, Query query) {
        return chains.chain().model().isDiscrete() ? query.counts(0, "slots") : query.times();
    }

    /** Returns the query's own measures, and then the model's. */
    static List<Measure> measures(Chain chain, Query query) {
        return Stream.concat(query.definitions().stream(), chain.model().measures().stream())
                .toList();
    }

    private static String texts(Query query) {
        return query.properties().stream().map(Query.Properties::text).collect(Collectors.joining("\n"));
    }

    private ChainScenario chains(String asker) {
        if (scenario instanceof ChainScenario chains && !(scenario instanceof CutChain)) {
            return chains;
        }
        String model = scenario.description().name();
        throw new InputException(asker + " needs a chain with state variables, and " + model
                + " is none; 'transiq models " + model + "' lists its measures");
    }

    private String time() {
        return ResultTables.time(scenario.chain().model().isDiscrete());
    }

    private Expressions expressions(String asker) {
        if (scenario instanceof Expressions.Owner owner) {
            return owner.expressions();
        }
        chains(asker);
        return new Expressions() {
            @Override
            public Predicate<State> condition(String origin, String text) {
                return checker(text).condition(origin, text);
            }

            @Override
            public ToDoubleFunction<State> number(String origin, String text) {
                return checker(text).number(origin, text);
            }
        };
    }

    /** It knows only the parameters that the texts mention. */
    private Checker checker(String texts) {
        Subject subject = Subject.of(scenario.chain());
        for (Measure measure : scenario.chain().model().measures()) {
            if (measure.isLinear()) {
                subject = subject.withRewards(measure.name(), measure.rewards().get(0), (state, terms) -> {});
            }
        }
        Set<String> mentioned = new SyntaxReader(new Source("the question", texts, options)).names();
        Parameters constants = Parameters.none();
        for (Map.Entry<String, Value> value : values.get().asMap().entrySet()) {
            if (mentioned.contains(value.getKey()) && !subject.scope().names().containsKey(value.getKey())) {
                constants = constants.with(value.getKey(), value.getValue());
            }
        }
        return new Checker(subject, constants, options);
    }
}
