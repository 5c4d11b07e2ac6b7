package org.transiq.study.internal.request;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.core.Value;
import org.transiq.formats.DistributionFile;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;

/** The query of a request, in whose start state names that are set or varied may stand. Immutable. */
final class QueryTemplate {
    private final Optional<Template> variedStart;
    private final Query query;

    QueryTemplate(Settings request, Set<String> names, Options options) {
        variedStart = request.startState()
                .map(start -> new Template(start, names))
                .filter(template -> !template.names().isEmpty());
        Query read = Option.applyAll(Query.defaults(), request::values)
                .withMeasures(request.texts(Option.MEASURE))
                .withProperties(properties(request));
        if (request.text(Option.AT).isPresent()) {
            Times at = times(request, Option.AT);
            double[] levels = request.values(Option.QUANTILE)
                    .mapToDouble(OptionValue::number)
                    .toArray();
            if (request.text(Option.MEAN).isPresent()) {
                read = read.withPassageMeans(at);
            } else {
                read = levels.length > 0
                        ? read.withPassageQuantiles(at, levels)
                        : read.withPassage(at, times(request, Option.WITHIN));
            }
        }
        if (!request.files(Option.START).isEmpty()) {
            read = read.withStart(
                    DistributionFile.read(request.files(Option.START).get(0), options));
        } else if (variedStart.isEmpty()) {
            read = request.text(Option.START)
                    .map(Start::parse)
                    .map(read::withStart)
                    .orElse(read);
        }
        query = read;
    }

    /** A varied name stands for its value at the point, even if a parameter of that name is computed from it. */
    Query at(Supplier<Map<String, Value>> set, Map<String, Value> point) {
        if (variedStart.isEmpty()) {
            return query;
        }
        Map<String, Value> values = new HashMap<>(set.get());
        values.putAll(point);
        return query.withStart(Start.parse(variedStart.get().fill(values)));
    }

    private static List<Query.Properties> properties(Settings request) {
        Option option = Option.PROPERTY;
        return Stream.concat(
                        request.files(option).stream().map(file -> new Query.Properties(file.name(), file.text())),
                        request.texts(option).stream().map(text -> new Query.Properties(option.javaName(), text)))
                .toList();
    }

    private static Times times(Settings request, Option option) {
        return Times.of(request.values(option).mapToDouble(OptionValue::time).toArray());
    }
}
