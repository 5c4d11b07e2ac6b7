package org.transiq.study.internal.request;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Value;
import org.transiq.formats.internal.question.ValueReader;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;

/**
 * The parameters of a request: those that are fixed, and the texts of those that depend on varied names. A text may use
 * any name that is set or varied, also one of the user's own. Immutable.
 */
public final class ParameterTemplates {
    private final List<String> known;
    private final Map<String, String> texts;

    /** The names with texts, and those of them that change. Each comes after those that it uses. */
    private final List<String> ordered = new ArrayList<>();

    private final Set<String> changing = new LinkedHashSet<>();

    private final Map<String, Value> fixed = new LinkedHashMap<>();
    private final Limits limits;

    /** Days that cannot be read fail the points and not the plan, so that a study stored without them still opens. */
    private @Nullable InputException unreadableDays;

    ParameterTemplates(Settings request, ModelFamily family, Set<String> varied, Options options) {
        limits = options.limits();
        known = parameterNames(request, family);
        texts = new LinkedHashMap<>(request.parameters());
        List<String> variable = variableNames(request, family);
        for (String name :
                Stream.concat(varied.stream(), texts.keySet().stream()).toList()) {
            if (!variable.contains(name)) {
                throw InputException.unknown("parameter", name, varied.contains(name) ? variable : known);
            }
        }
        fixed.putAll(ScheduleFiles.read(request, known, options, failure -> unreadableDays = failure)
                .asMap());
        varied.forEach(this::bind);
        for (String name : texts.keySet()) {
            arrange(name, varied, new LinkedHashSet<>());
        }
    }

    /** Returns the names that could be varied: the model's parameters, and those that stand in the request's texts. */
    public static List<String> variableNames(Settings request, ModelFamily family) {
        Stream<String> inTexts = Stream.concat(
                request.parameters().values().stream().flatMap(ValueReader::namesIn),
                request.startState().stream().flatMap(Template::namesIn));
        return Stream.concat(parameterNames(request, family).stream(), inTexts)
                .distinct()
                .toList();
    }

    /** Returns the parameters whose values change from point to point. */
    public Set<String> changing() {
        return Collections.unmodifiableSet(changing);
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

    /** Returns the model's parameters at a point. */
    Parameters at(Map<String, Value> point) {
        return ofModel(all(point));
    }

    /** Returns them with some numbers as knobs, by which derivatives can be taken. */
    Parameters withKnobs(Map<String, Value> point, List<String> names, Description model) {
        Map<String, Value> values = all(point);
        Map<String, Value> knobs = new HashMap<>(point);
        for (String name : names) {
            Value value = point.getOrDefault(name, values.get(name));
            if (value == null && !known.contains(name)) {
                throw InputException.unknown(
                        "parameter",
                        name,
                        Stream.concat(known.stream(), values.keySet().stream())
                                .distinct()
                                .toList());
            }
            value = value != null ? value : model.complete(Parameters.none()).get(name);
            if (!value.isNumber() || Double.isInfinite(value.number())) {
                throw new InputException("a sensitivity is by a finite number, and " + name
                        + " is none; give one of its levels a" + " name, as in Parameters.with('" + name + "=2*load')");
            }
            knobs.put(name, ValueReader.knob(name, value.number()));
            values.put(name, knobs.get(name));
        }
        for (String name : ordered) {
            if (point.containsKey(name) || !names.contains(name)) {
                values.put(name, read(name, used -> knobs.getOrDefault(used, values.get(used))));
            }
        }
        return ofModel(values);
    }

    private Parameters ofModel(Map<String, Value> values) {
        Parameters parameters = Parameters.none();
        for (Map.Entry<String, Value> value : values.entrySet()) {
            if (known.contains(value.getKey())) {
                parameters = parameters.with(value.getKey(), value.getValue());
            }
        }
        return parameters;
    }

    /** Returns the values of all names that are set, the user's own too. */
    Map<String, Value> all(Map<String, Value> point) {
        if (unreadableDays != null) {
            throw unreadableDays;
        }
        Map<String, Value> values = new LinkedHashMap<>(fixed);
        for (String name : changing) {
            values.put(name, read(name, used -> point.getOrDefault(used, values.get(used))));
        }
        return values;
    }

    private Value read(String name, ValueReader.Names names) {
        return ValueReader.read(name, Objects.requireNonNull(texts.get(name)), names, limits);
    }

    /** A varied name sets the parameter of that name, or stands in other values, or both. */
    private void bind(String name) {
        String own = texts.get(name);
        if (fixed.containsKey(name) || (own != null && ValueReader.namesIn(own).noneMatch(name::equals))) {
            throw new InputException("parameter " + name + " is both set and varied; drop one of the two");
        }
        if (known.contains(name)) {
            texts.putIfAbsent(name, name);
        }
    }

    /** Reads a name, or lists it among those that change, after all that it uses. */
    private void arrange(String name, Set<String> varied, Set<String> under) {
        if (fixed.containsKey(name) || changing.contains(name)) {
            return;
        }
        if (!under.add(name)) {
            throw new InputException("parameter " + name + " is defined in terms of itself: "
                    + String.join(" uses ", under) + " uses " + name);
        }
        limits.require(Limits.Kind.NESTING, under.size(), "parameter " + name);
        List<String> used =
                ValueReader.namesIn(Objects.requireNonNull(texts.get(name))).toList();
        used.stream()
                .filter(each -> texts.containsKey(each) && !varied.contains(each))
                .forEach(each -> arrange(each, varied, under));
        under.remove(name);
        ordered.add(name);
        if (used.stream().anyMatch(each -> varied.contains(each) || changing.contains(each))) {
            changing.add(name);
        } else {
            fixed.put(name, read(name, fixed::get));
        }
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
