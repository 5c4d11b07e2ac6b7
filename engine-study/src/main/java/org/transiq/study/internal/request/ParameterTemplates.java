package org.transiq.study.internal.request;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Value;
import org.transiq.formats.InputFile;
import org.transiq.formats.ScheduleFile;
import org.transiq.formats.internal.EarlierReadings;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;

/** The parameters of a request: those that are fixed, and the texts of those in which varied names stand. Immutable. */
public final class ParameterTemplates {
    private final Parameters fixed;
    private final Map<String, Template> templates = new LinkedHashMap<>();
    private final Limits limits;

    /** Days that cannot be read fail the points and not the plan, so that a study stored without them still opens. */
    private @Nullable InputException unreadableDays;

    ParameterTemplates(Settings request, ModelFamily family, Set<String> varied, Options options) {
        limits = options.limits();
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
                constants = constants.with(Parameters.parse(limits, parameter.getKey() + "=" + parameter.getValue()));
            } else {
                template.requireNoOtherNames("parameter " + parameter.getKey());
                templates.put(parameter.getKey(), template);
            }
        }
        fixed = constants.with(schedules(request, known, options));
        varied.forEach(name -> bind(name, known));
    }

    /** Returns the names that could be varied: the model's parameters, and those that stand in the request's texts. */
    public static List<String> variableNames(Settings request, ModelFamily family) {
        Stream<String> inTexts = Stream.concat(request.parameters().values().stream(), request.startState().stream())
                .flatMap(Template::namesIn);
        return Stream.concat(parameterNames(request, family).stream(), inTexts)
                .distinct()
                .toList();
    }

    /** Returns the parameters whose values change from point to point. */
    public Set<String> changing() {
        return Collections.unmodifiableSet(templates.keySet());
    }

    /** Tells whether the parameters' texts make sense with these values in them. */
    public boolean isReadable(Map<String, Value> point) {
        try {
            at(point);
            return true;
        } catch (InputException e) {
            return false;
        }
    }

    Parameters at(Map<String, Value> point) {
        if (unreadableDays != null) {
            throw unreadableDays;
        }
        Parameters parameters = fixed;
        for (Map.Entry<String, Template> template : templates.entrySet()) {
            parameters = parameters.with(Parameters.parse(
                    limits, template.getKey() + "=" + template.getValue().fill(point)));
        }
        return parameters;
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

    private Parameters schedules(Settings request, List<String> known, Options options) {
        List<InputFile> files = request.files(Option.SCHEDULE);
        for (Option clock : List.of(Option.TIME_UNIT, Option.TIME_ORIGIN)) {
            if (files.isEmpty() && request.text(clock).isPresent()) {
                throw new InputException(
                        clock.javaName() + " applies only to the clock times of a Request.withScheduleFile file");
            }
        }
        Parameters all = Parameters.none();
        for (InputFile file : files) {
            Parameters read = Parameters.none();
            try {
                read = ScheduleFile.read(file, known, request.sheetOptions(), options);
            } catch (InputException e) {
                if (!EarlierReadings.droppedDays(file, known)) {
                    throw e;
                }
                unreadableDays = e;
            }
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

    /** Any word of a property may be one of its constants. If it is not, the checker refuses a value for it. */
    public static List<String> parameterNames(Settings request, ModelFamily family) {
        Stream<String> inProperties = Stream.concat(
                        request.files(Option.PROPERTY).stream().map(file -> file.text()),
                        request.texts(Option.PROPERTY).stream())
                .flatMap(text -> Stream.of(text.replaceAll("//.*|\".*?\"", "").split("\\W+")))
                .flatMap(Template::namesIn);
        return Stream.concat(family.description().parameters().stream().map(Description.Parameter::name), inProperties)
                .distinct()
                .toList();
    }
}
