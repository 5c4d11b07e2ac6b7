package org.transiq.study.internal.request;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Table;
import org.transiq.core.Value;
import org.transiq.formats.internal.question.Questions;
import org.transiq.formats.internal.question.SensitivityTable;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;
import org.transiq.study.Analysis;

/** A request with all that does not depend on the varied names read once. Immutable and thread-safe. */
public final class ParsedRequest {
    private final Analysis analysis;
    private final ModelFamily family;
    private final Options options;
    private final ParameterTemplates parameters;
    private final QueryTemplate query;
    private final List<String> measures;
    private final List<String> distribution;
    private final List<String> sensitivities;
    private final boolean periodic;
    private final boolean builtIn;

    public ParsedRequest(Settings request, ModelFamily family, Set<String> varied, Options given) {
        analysis = request.analysis();
        this.family = family;
        options = Option.applyAll(given, request::values);
        parameters = new ParameterTemplates(request, family, varied, options);
        query = new QueryTemplate(
                request,
                Stream.concat(varied.stream(), request.parameters().keySet().stream())
                        .collect(Collectors.toSet()),
                options);
        measures = request.texts(Option.MEASURE);
        distribution = request.texts(Option.DISTRIBUTION);
        sensitivities = request.texts(Option.SENSITIVITY);
        periodic = request.text(Option.PERIODIC).isPresent();
        builtIn = request.modelFiles().isEmpty();
        if (!sensitivities.isEmpty() && !distribution.isEmpty()) {
            throw new InputException(
                    "Request.withSensitivities is for measures, such as P(n=3); leave out Request.withDistribution");
        }
        if (!distribution.isEmpty() && (periodic || !measures.isEmpty())) {
            throw new InputException("Request.withDistribution takes the place of measures; leave out "
                    + (periodic
                            ? "Request.withPeriodic, and use run with Request.withStart(periodic)"
                            : "Request.withMeasures"));
        }
    }

    /** Returns the options given, with the request's method, tolerance and step. */
    public Options options() {
        return options;
    }

    public ParameterTemplates parameters() {
        return parameters;
    }

    /** Returns the scenario of a request in which nothing is varied. */
    public Scenario scenario() {
        return scenario(Map.of(), new Workspace(options));
    }

    public Scenario scenario(Map<String, Value> point, Workspace workspace) {
        return family.scenario(ofModel(parameters.at(point)), workspace);
    }

    /** Solves a request in which nothing is varied, after a change to its query. */
    public Table solve(UnaryOperator<Query> change) {
        return solve(Map.of(), new Workspace(options), change);
    }

    public Table solve(Map<String, Value> point, Workspace workspace, UnaryOperator<Query> change) {
        Query unread = change.apply(query.at(() -> parameters.all(point), point));
        // The knobs are set first, so that a name without a sensitivity is refused before any work.
        Questions turned = sensitivities.isEmpty()
                ? null
                : questions(parameters.withKnobs(point, sensitivities, family.description()), workspace);
        Questions questions = questions(parameters.at(point), workspace);
        Query asked = questions.read(unread, measures);
        if (turned == null) {
            return solve(questions, asked);
        }
        if (analysis == Analysis.CHECK) {
            return questions.check(asked).beside(turned.sensitivities(unread, sensitivities));
        }
        // The model chooses the default columns, and saves a distribution; if only for the first, a run need not move.
        boolean overTime = analysis == Analysis.RUN;
        Table first = solve(questions, overTime && asked.finalObserver().isEmpty() ? asked.withUntil(0) : asked);
        List<String> columns =
                first.columns().subList(overTime ? 1 : 0, first.columns().size());
        SensitivityTable table = turned.measuresWithSensitivities(turned.read(unread, measures), sensitivities);
        if (overTime) {
            return table.overTime(
                    columns,
                    some -> asked.finalObserver().isEmpty() ? solve(questions, asked.withMeasures(some)) : first);
        }
        return periodic ? table.periodic(columns) : table.steady(columns, some -> first);
    }

    private Questions questions(Parameters given, Workspace workspace) {
        Parameters own = ofModel(given);
        return new Questions(
                family.scenario(own, workspace),
                () -> family.description().complete(own).with(given),
                workspace.options());
    }

    private Table solve(Questions questions, Query asked) {
        Scenario scenario = questions.scenario();
        return switch (analysis) {
            case INFO -> scenario.info();
            case RUN -> distribution.isEmpty() ? scenario.run(asked) : questions.distributions(asked, distribution);
            case STEADY -> {
                if (!distribution.isEmpty()) {
                    yield questions.steadyDistribution(asked, distribution);
                }
                yield periodic ? questions.periodic(asked) : scenario.steady(asked);
            }
            case PASSAGE -> scenario.passage(asked);
            case CYCLE -> scenario.cycle(asked);
            case SIMULATE -> scenario.simulate(asked);
            case CHECK -> questions.check(asked);
        };
    }

    /** A built-in model does not take the constants of properties, as a file does. */
    private Parameters ofModel(Parameters given) {
        if (!builtIn || analysis != Analysis.CHECK) {
            return given;
        }
        Parameters own = Parameters.none();
        for (Description.Parameter parameter : family.description().parameters()) {
            own = given.asMap().containsKey(parameter.name())
                    ? own.with(parameter.name(), given.get(parameter.name()))
                    : own;
        }
        return own;
    }
}
