package org.transiq.study.internal.request;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.core.Value;
import org.transiq.formats.DistributionFile;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;

/** The query of a request, in whose start state varied names may stand. Immutable. */
final class QueryTemplate {
    private final Optional<Template> variedStart;
    private final Query query;

    QueryTemplate(Settings request, Set<String> varied, Options options) {
        variedStart = request.startState()
                .map(start -> new Template(start, varied))
                .filter(template -> !template.names().isEmpty());
        Query read = Option.applyAll(Query.defaults(), request::values)
                .withMeasures(request.texts(Option.MEASURE))
                .withProperties(properties(request));
        if (request.text(Option.AT).isPresent()) {
            read = read.withPassage(times(request, Option.AT), times(request, Option.WITHIN));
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

    Query at(Map<String, Value> point) {
        return variedStart
                .map(start -> query.withStart(Start.parse(start.fill(point))))
                .orElse(query);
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
