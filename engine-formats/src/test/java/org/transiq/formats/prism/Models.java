package org.transiq.formats.prism;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

/** Short ways to run small models. */
final class Models {
    private Models() {}

    static Scenario scenario(String text, String... parameters) {
        return PrismModel.parse("m.sm", text, Options.defaults()).scenario(Parameters.parse(parameters));
    }

    /** Returns a CTMC whose one module has this body, followed by further declarations. */
    static String ctmc(String body, String rest) {
        return "ctmc\nmodule m\n" + body + "\nendmodule\n" + rest;
    }

    static String dtmc(String body, String rest) {
        return "d" + ctmc(body, rest).substring(1);
    }

    static Query properties(String text) {
        return Query.defaults().withProperties(List.of(new Query.Properties("p.csl", text)));
    }

    static String text(Scenario scenario, String property) {
        return scenario.check(properties(property)).text(0, 1);
    }

    static void assertValue(Scenario scenario, String property, double expected) {
        assertThat(scenario.check(properties(property)).number(0, 1))
                .as(property)
                .isCloseTo(expected, within(1e-9 * Math.max(1, Math.abs(expected))));
    }

    static double measureAt(Scenario scenario, String measure, double time) {
        return scenario.run(Query.defaults().withUntil(time).withEvery(time)).number(1, measure);
    }
}
