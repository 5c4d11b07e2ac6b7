package org.transiq.study.internal.request;

import java.util.Map;
import java.util.Set;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Value;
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

    public ParsedRequest(Settings request, ModelFamily family, Set<String> varied, Options given) {
        analysis = request.analysis();
        this.family = family;
        options = Option.applyAll(given, request::values);
        parameters = new ParameterTemplates(request, family, varied, options);
        query = new QueryTemplate(request, varied, options);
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
        return family.scenario(parameters.at(point), workspace);
    }

    public Query query(Map<String, Value> point) {
        return query.at(point);
    }

    public Table solve(Scenario scenario, Query asked) {
        return switch (analysis) {
            case INFO -> scenario.info();
            case RUN -> scenario.run(asked);
            case STEADY -> scenario.steady(asked);
            case PASSAGE -> scenario.passage(asked);
            case CYCLE -> scenario.cycle(asked);
            case SIMULATE -> scenario.simulate(asked);
            case CHECK -> scenario.check(asked);
        };
    }
}
