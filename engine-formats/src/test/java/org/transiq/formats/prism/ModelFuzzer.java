package org.transiq.formats.prism;

import java.nio.charset.StandardCharsets;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.TransiqException;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;

/** Reads any text as a model, gives its constants numbers and then schedules, and runs it. */
public final class ModelFuzzer {
    static final Options SMALL = Options.defaults()
            .withThreads(1)
            .withLimits(Limits.defaults()
                    .with(Limits.Kind.STATES, 2000)
                    .with(Limits.Kind.TRANSITIONS, 20_000)
                    .with(Limits.Kind.WORK, 1e7));

    private ModelFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        try {
            ModelFamily family = PrismModel.parse("fuzz.sm", new String(data, StandardCharsets.UTF_8), SMALL);
            run(family, "1");
            run(family, "ramp(0,1,1,3)");
        } catch (TransiqException expected) {
            // A refusal is a proper answer.
        }
    }

    private static void run(ModelFamily family, String value) {
        Parameters parameters = Parameters.parse(family.description().parameters().stream()
                .filter(parameter -> parameter.defaultValue().isEmpty())
                .map(parameter -> parameter.name() + "=" + value)
                .toArray(String[]::new));
        family.scenario(parameters, SMALL).run(Query.defaults().withUntil(1).withEvery(1));
    }
}
