package org.transiq.sparse.internal.sensitivity;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.transiq.core.AccuracyException;
import org.transiq.sparse.Passage;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.inside.Insides;
import org.transiq.sparse.internal.passage.PassageRoute;
import org.transiq.sparse.internal.start.StartRule;

/** The derivatives of how long a passage lasts, from following it forward. */
public final class PassageDerivatives {
    private static final int JUMPS_IN_FIRST_STAGE = 64;
    private static final int MOST_DOUBLINGS = 100;

    /** The share of the tolerance for the passages that are still under way at the end. */
    private static final double NEGLIGIBLE = 1e-2;

    private PassageDerivatives() {}

    /** Returns those of the mean. The passage must have a chain of its own. */
    public static double[] ofMean(Tangent found, Passage passage) {
        Predicate<State> underWay = Insides.get().of(passage).target().negate();
        Reward clock = Reward.of(state -> underWay.test(state) ? 1 : 0);
        return ofMean(enter(found, passage), underWay, (cohort, end) -> cohort.advancedTo(end, clock));
    }

    /** Returns those of the mean time until a condition fails, given a way to go on to a time and to count it. */
    public static double[] ofMean(
            Tangent first, Predicate<State> underWay, BiFunction<Tangent, Double, Tangent.Leg> go) {
        double rate = first.chain.usualExitRate();
        double[] slopes = new double[first.names.size()];
        Tangent cohort = first;
        for (int stage = 0; stage < MOST_DOUBLINGS; stage++) {
            double span = Math.scalb(JUMPS_IN_FIRST_STAGE / (rate > 0 ? rate : 1), stage);
            Tangent.Leg leg = go.apply(cohort, first.time() + span);
            Arrays.setAll(slopes, by -> slopes[by] + leg.earned()[1 + by]);
            cohort = leg.end();
            double left =
                    DoubleStream.of(cohort.probability(underWay)).map(Math::abs).sum();
            if (left * Math.max(1, span) <= NEGLIGIBLE * SensitivityAnalysis.allowedError(first.options)) {
                return slopes;
            }
        }
        throw new AccuracyException("the passage hardly ever ends, so its mean has no sensitivity");
    }

    /** Returns those of a quantile with a known value: what the tail there gains, over the density. */
    public static double[] ofQuantile(Tangent found, Passage passage, double quantile) {
        Predicate<State> ended = Insides.get().of(passage).target();
        Tangent cohort = enter(found, passage).advancedTo(found.time() + quantile);
        BitSet target = cohort.chain.states(ended);
        double[] density = {0};
        cohort.chain.forEachTransition(
                cohort.time(), (from, to, rate) -> density[0] += target.get(to) ? cohort.layers[0][from] * rate : 0);
        return DoubleStream.of(cohort.probability(ended.negate()))
                .skip(1)
                .map(gain -> quantile == 0 ? 0 : gain / density[0])
                .toArray();
    }

    private static Tangent enter(Tangent found, Passage passage) {
        PassageRoute route = Insides.get().of(passage);
        BoundChain own = Objects.requireNonNull(route.chain()).stoppedAt(route.target());
        return found.given(route.condition()).moved(own, state -> {
            int[] values = StartRule.emptyState(own.model());
            route.entry().accept(state, (variable, value) -> values[variable] = value);
            return values;
        });
    }
}
