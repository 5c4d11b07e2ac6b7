package org.transiq.models.feedback;

import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.core.internal.Lazy;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Description.Parameter;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/**
 * The family {@code delayed-feedback}: each message makes the source's gaps one slot longer or shorter. After Ritter.
 * Immutable and thread-safe.
 */
public final class DelayedFeedback implements ModelFamily {
    private static final Description DESCRIPTION = FeedbackScenario.describe(
            "delayed-feedback",
            "A queue whose delayed messages make its source's gaps one slot longer or shorter",
            Parameters.parse("service=10", "low=475", "high=525", "interval=32", "delay=320", "levels=64"),
            Parameter.optional("mean", "2", "mean of the random part of a gap, which is added to the index"),
            Parameter.optional("cv", Numbers.format(Math.sqrt(1.5)), "coefficient of variation of that part"));

    /** Creates the family. */
    public DelayedFeedback() {}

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
        double mean = parameters.positive("mean");
        double cv = FeedbackScenario.variation(parameters, 1 / Math.sqrt(mean), "1/sqrt(mean), a Poisson law");
        Lazy<IntegerLaw> randomPart = new Lazy<>(() -> IntegerLaw.negativeBinomial(mean, Math.pow(cv * mean, 2)));
        return FeedbackScenario.loop(parameters, 1 + mean, levels + mean, new Additive(levels, randomPart));
    }

    private record Additive(int levels, Lazy<IntegerLaw> randomPart) implements ControlLaw {
        @Override
        public IntegerLaw gap(int index) {
            return randomPart.get().shifted(index);
        }

        @Override
        public double next(double setting, boolean congested) {
            return congested ? Math.min(levels, setting + 1) : Math.max(1, setting - 1);
        }
    }
}
