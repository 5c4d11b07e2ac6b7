package org.transiq.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.formats.internal.EarlierReadings;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.study.internal.grid.Grid;
import org.transiq.study.internal.grid.Variation;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.ParameterTemplates;
import org.transiq.study.internal.request.Settings;

/**
 * Names the parts of a study's input that the first release read differently, so that its rows are not mixed with new
 * ones.
 */
final class RevisedReadings {
    private RevisedReadings() {}

    static List<String> of(Settings request, Variation variation, ModelFamily family, Grid grid, Options options) {
        List<String> known = ParameterTemplates.parameterNames(request, family);
        List<String> variable = ParameterTemplates.variableNames(request, family);
        List<String> revised = new ArrayList<>();
        if (request.files(Option.SCHEDULE).stream().anyMatch(file -> EarlierReadings.droppedDays(file, known))) {
            revised.add("a column of days");
        }
        if (request.files(Option.SCHEDULE).stream().anyMatch(file -> EarlierReadings.swallowedRows(file, known))
                || variation.points().stream().anyMatch(file -> EarlierReadings.swallowedRows(file, variable))) {
            revised.add("a stray quotation mark");
        }
        if (EarlierReadings.guessed(
                family,
                Stream.concat(request.parameters().keySet().stream(), grid.names().stream())
                        .toList())) {
            revised.add("an ambiguous matrix file");
        }
        if (request.files(Option.START).stream().anyMatch(file -> EarlierReadings.keptMass(file, options))) {
            revised.add("a start that does not sum to 1");
        }
        return revised;
    }
}
