package org.transiq.formats.internal.prism;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Value;
import org.transiq.formats.internal.expression.Constant;
import org.transiq.formats.internal.expression.MeasureName;
import org.transiq.formats.internal.expression.Term;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** A model file whose constants are still open. Immutable. */
public final class PrismFamily implements ModelFamily {
    final Program program;

    /** The constants whose values can differ between scenarios that share a chain. */
    final Set<String> rateConstants;

    private final Description description;

    public PrismFamily(String fileName, String text, Options options) {
        program = ProgramResolver.resolve(new ModelReader(fileName, text, options).model(), options);
        rateConstants = RateConstants.of(program);
        List<MeasureName> measures = new ArrayList<>();
        program.labels()
                .keySet()
                .forEach(name -> measures.add(new MeasureName("label.", name, "probability of the label")));
        for (int i = 0; i < program.rewards().size(); i++) {
            measures.add(MeasureName.ofRewards(program.rewards().get(i).name(), i + 1, "rate of the reward"));
        }
        List<Description.Item> variables = new ArrayList<>();
        for (Program.StateVariable variable : program.variables()) {
            variables.add(new Description.Item(variable.name(), variable.type().toString()));
            measures.add(new MeasureName("var.", variable.name(), "mean of the variable"));
        }
        description = new Description(
                program.name(),
                "a " + (program.discrete() ? "discrete" : "continuous") + "-time model in the PRISM language",
                program.scope().constants().stream().map(PrismFamily::parameter).toList(),
                variables,
                MeasureName.distinct(measures, program.discrete()),
                "");
    }

    @Override
    public Description description() {
        return description;
    }

    @Override
    public Scenario scenario(Parameters parameters, Workspace workspace) {
        return new PrismScenario(this, parameters, workspace);
    }

    /** Only a plain literal is a default; any other definition follows the constants that it uses. */
    private static Description.Parameter parameter(Constant constant) {
        Term definition = constant.definition();
        if (definition != null && definition.isLiteral()) {
            return new Description.Parameter(
                    constant.name(),
                    Optional.of(Value.of(definition.value)),
                    constant.type().toString());
        }
        return Description.Parameter.required(
                constant.name(), constant.type() + (definition == null ? "" : "; unless set, " + constant.text()));
    }
}
