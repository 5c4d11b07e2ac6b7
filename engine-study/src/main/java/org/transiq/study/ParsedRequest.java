package org.transiq.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Times;
import org.transiq.core.Value;
import org.transiq.formats.DistributionFile;
import org.transiq.formats.InputFile;
import org.transiq.formats.ScheduleFile;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** A request with all that does not depend on the varied names read once. Immutable and thread-safe. */
final class ParsedRequest {
    private final Options options;
    private final ModelFamily family;
    private final Parameters fixed;
    private final Map<String, Template> templates = new LinkedHashMap<>();
    private final @Nullable Template startState;
    private final Query query;

    ParsedRequest(Request request, ModelFamily family, Set<String> varied, Options given) {
        options = numerics(request, given);
        this.family = family;
        List<String> known = parameterNames(request, family);
        Parameters constants = Parameters.none();
        List<String> variable = variableNames(request, family);
        for (String name : varied) {
            if (!variable.contains(name)) {
                throw InputException.unknown("parameter", name, variable);
            }
        }
        for (Map.Entry<String, String> parameter : request.parameters().entrySet()) {
            if (!known.contains(parameter.getKey())) {
                throw InputException.unknown("parameter", parameter.getKey(), known);
            }
            Template template = new Template(parameter.getValue(), varied);
            if (template.names().isEmpty()) {
                constants = constants.with(Parameters.parse(parameter.getKey() + "=" + parameter.getValue()));
            } else {
                template.requireNoOtherNames("parameter " + parameter.getKey());
                templates.put(parameter.getKey(), template);
            }
        }
        fixed = constants.with(schedules(request, known));
        startState = startState(request)
                .map(start -> new Template(start, varied))
                .filter(template -> !template.names().isEmpty())
                .orElse(null);
        query = startState == null ? withStart(query(request), request) : query(request);
        varied.forEach(name -> bind(name, known));
    }

    /** Returns the names that could be varied: the model's parameters, and those that stand in the request's texts. */
    static List<String> variableNames(Request request, ModelFamily family) {
        Stream<String> inTexts = Stream.concat(request.parameters().values().stream(), startState(request).stream())
                .flatMap(Template::namesIn);
        return Stream.concat(parameterNames(request, family).stream(), inTexts)
                .distinct()
                .toList();
    }

    /** Returns the options given, with the request's method, tolerance and step. */
    Options options() {
        return options;
    }

    ModelFamily family() {
        return family;
    }

    /** Returns the parameters whose values change from point to point. */
    Set<String> changing() {
        return Collections.unmodifiableSet(templates.keySet());
    }

    /** Returns the scenario of a request in which nothing is varied. */
    Scenario scenario() {
        return scenario(Map.of(), new Workspace(options));
    }

    Scenario scenario(Map<String, Value> point, Workspace workspace) {
        return family.scenario(parameters(point), workspace);
    }

    /** Tells whether the parameters' texts make sense with these values in them. */
    boolean isReadable(Map<String, Value> point) {
        try {
            parameters(point);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    private Parameters parameters(Map<String, Value> point) {
        Parameters parameters = fixed;
        for (Map.Entry<String, Template> template : templates.entrySet()) {
            parameters = parameters.with(Parameters.parse(
                    template.getKey() + "=" + template.getValue().fill(point)));
        }
        return parameters;
    }

    Query query(Map<String, Value> point) {
        return startState == null ? query : query.withStart(Start.parse(startState.fill(point)));
    }

    /** A varied name sets the parameter of that name, or stands in other values, or both. */
    private void bind(String name, List<String> known) {
        Template own = templates.get(name);
        if (fixed.asMap().containsKey(name) || (own != null && !own.names().contains(name))) {
            throw new InputException("parameter " + name + " is both set and varied; drop one of the two");
        }
        if (known.contains(name)) {
            templates.putIfAbsent(name, new Template(name, Set.of(name)));
        }
    }

    private Parameters schedules(Request request, List<String> known) {
        List<InputFile> files = request.files(Setting.SCHEDULE);
        for (Setting clock : List.of(Setting.TIME_UNIT, Setting.TIME_ORIGIN)) {
            if (files.isEmpty() && request.text(clock).isPresent()) {
                throw new InputException("--" + clock + " applies only to the clock times of a --schedule file");
            }
        }
        Parameters all = Parameters.none();
        for (InputFile file : files) {
            Parameters read = ScheduleFile.read(file, known, request.sheetOptions(), options);
            for (String name : read.asMap().keySet()) {
                if (all.asMap().containsKey(name) || request.parameters().containsKey(name)) {
                    throw new InputException("parameter " + name + " is set twice, once by a column of " + file.name()
                            + "; drop one of the two");
                }
            }
            all = all.with(read);
        }
        return all;
    }

    /** Properties have constants of their own; check refuses a word of theirs that turns out to be none. */
    private static List<String> parameterNames(Request request, ModelFamily family) {
        Stream<String> inProperties = Stream.concat(
                        request.files(Setting.PROPERTY).stream().map(file -> file.text()),
                        request.texts(Setting.PROPERTY).stream())
                .flatMap(text -> Stream.of(text.replaceAll("//.*|\".*?\"", "").split("\\W+")))
                .flatMap(Template::namesIn);
        return Stream.concat(family.description().parameters().stream().map(Description.Parameter::name), inProperties)
                .distinct()
                .toList();
    }

    private static Optional<String> startState(Request request) {
        return request.text(Setting.START).filter(start -> start.contains("="));
    }

    private static Options numerics(Request request, Options given) {
        Options options = set(given, request, Setting.METHOD, (o, text) -> o.withMethod(Method.parse(text)));
        options = set(options, request, Setting.TOLERANCE, (o, text) -> o.withTolerance(Double.parseDouble(text)));
        return set(options, request, Setting.STEP, (o, text) -> o.withStep(Double.parseDouble(text)));
    }

    private static Query query(Request request) {
        Query query = Query.defaults().withMeasures(request.texts(Setting.MEASURE));
        query = set(query, request, Setting.UNTIL, (q, text) -> q.withUntil(Double.parseDouble(text)));
        query = set(query, request, Setting.EVERY, (q, text) -> q.withEvery(Double.parseDouble(text)));
        query = set(query, request, Setting.TARGET, Query::withTarget);
        query = set(query, request, Setting.SEED, (q, text) -> q.withSeed(Long.parseLong(text)));
        query = set(query, request, Setting.RUNS, (q, text) -> q.withRuns(Long.parseLong(text)));
        query = set(query, request, Setting.CYCLES, (q, text) -> q.withCycles(Long.parseLong(text)));
        if (!request.texts(Setting.AT).isEmpty()) {
            query = query.withPassage(times(request, Setting.AT), times(request, Setting.WITHIN));
        }
        return query.withProperties(Stream.concat(
                        request.files(Setting.PROPERTY).stream()
                                .map(file -> new Query.Properties(file.name(), file.text())),
                        request.texts(Setting.PROPERTY).stream().map(text -> new Query.Properties("--property", text)))
                .toList());
    }

    private Query withStart(Query base, Request request) {
        List<InputFile> saved = request.files(Setting.START);
        return saved.isEmpty()
                ? set(base, request, Setting.START, (q, text) -> q.withStart(Start.parse(text)))
                : base.withStart(DistributionFile.read(saved.get(0), options));
    }

    private static Times times(Request request, Setting setting) {
        return Times.of(
                request.texts(setting).stream().mapToDouble(Double::parseDouble).toArray());
    }

    private static <T> T set(T target, Request request, Setting setting, BiFunction<T, String, T> setter) {
        return request.text(setting).map(text -> setter.apply(target, text)).orElse(target);
    }
}
