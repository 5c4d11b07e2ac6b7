package org.transiq.models.feedback;

import java.util.stream.IntStream;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Description.Parameter;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/**
 * The family {@code abr-feedback}: the rate control of the ATM service "available bit rate". A "clear" message adds one
 * level to the source's rate, and a "congested" one takes 1% off it. After Ritter. Immutable and thread-safe.
 */
public final class AbrFeedback implements ModelFamily {
    private static final double DECREASE = 0.99;
    private static final Description DESCRIPTION = FeedbackScenario.describe(
            "abr-feedback",
            "A queue whose delayed messages raise its source's rate by one level or cut it by 1%",
            Parameters.parse("service=5", "low=450", "high=550", "interval=32", "delay=80", "levels=100"),
            Parameter.optional("cv", "1", "coefficient of variation of a gap, whose mean is levels / index"));

    /** Creates the family. */
    public AbrFeedback() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Scenario scenario(Parameters parameters, Workspace workspace) {
        return new FeedbackScenario(DESCRIPTION, loop(parameters), workspace.options());
    }

    /** Returns the loop with these parameters on top of the defaults, for {@link CycleSolver} or to alter. */
    public FeedbackLoop loop(Parameters given) {
        Parameters parameters = DESCRIPTION.complete(given);
        int levels = FeedbackScenario.levels(parameters);
        // A mean gap g needs cv ≥ √(g − 1) / g, which is most at g = 2.
        double least = IntStream.of(levels / 2, (levels + 1) / 2)
                .mapToDouble(index -> (double) levels / index)
                .map(gap -> Math.sqrt(gap - 1) / gap)
                .max()
                .orElseThrow();
        double cv = FeedbackScenario.variation(parameters, least, "for every index to have a negative binomial law");
        return FeedbackScenario.loop(parameters, 1, levels, new Proportional(levels, cv));
    }

    private record Proportional(int levels, double cv) implements ControlLaw {
        @Override
        public IntegerLaw gap(int index) {
            double mean = (double) levels / index;
            return IntegerLaw.negativeBinomial(mean - 1, Math.pow(cv * mean, 2)).shifted(1);
        }

        @Override
        public double next(double setting, boolean congested) {
            return congested ? Math.max(1, DECREASE * setting) : Math.min(levels, setting + 1);
        }
    }
}
