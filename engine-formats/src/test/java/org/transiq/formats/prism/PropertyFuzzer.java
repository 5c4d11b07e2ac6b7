package org.transiq.formats.prism;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Parameters;
import org.transiq.core.TransiqException;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Query;

/** Checks any text as a property file, on a CTMC and on a DTMC. */
public final class PropertyFuzzer {
    private static final String BODY = """
            x : [0..4]; b : bool;
            [go] x<3 -> 0.25 : (x'=x+1) + 0.5 : (b'=!b) + 0.25 : true;
            [] x=2 -> (x'=4);
            [] x=4 -> (x'=4);
            """;
    private static final String REST = """
            const double T = 2; formula high = x>2; label "end" = high;
            rewards "steps" [go] true : 1; b : -2; endrewards
            """;
    private static final List<ModelFamily> FAMILIES = Stream.of(
                    Models.ctmc(BODY, REST), Models.dtmc(BODY, REST + "init x=0 endinit"))
            .map(text -> PrismModel.parse("fuzz.sm", text, ModelFuzzer.SMALL))
            .toList();

    private PropertyFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        Query query = Models.properties(new String(data, StandardCharsets.UTF_8));
        for (ModelFamily family : FAMILIES) {
            try {
                family.scenario(Parameters.none(), ModelFuzzer.SMALL).check(query);
            } catch (TransiqException expected) {
                // A refusal is a proper answer.
            }
        }
    }
}
