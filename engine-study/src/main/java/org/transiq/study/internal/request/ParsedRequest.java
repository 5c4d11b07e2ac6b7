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
        periodic = request.text(Option.PERIODIC).isPresent();
        builtIn = request.modelFiles().isEmpty();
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
        Parameters given = parameters.at(point);
        Scenario scenario = family.scenario(ofModel(given), workspace);
        Questions questions = new Questions(
                scenario, () -> family.description().complete(ofModel(given)).with(given), workspace.options());
        Query asked = questions.read(change.apply(query.at(() -> parameters.all(point), point)), measures);
        return switch (analysis) {
            case INFO -> scenario.info();
            case RUN -> distribution.isEmpty() ? scenario.run(asked) : questions.distributions(asked, distribution);
            case STEADY -> {
                if (!distribution.isEmpty()) {
                    yield questions.steadyDistribution(asked, distribution);
                }
                yield periodic ? scenario.periodic(asked) : scenario.steady(asked);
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
