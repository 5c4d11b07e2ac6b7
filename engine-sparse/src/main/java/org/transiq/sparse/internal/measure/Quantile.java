package org.transiq.sparse.internal.measure;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;

/** A quantile of a function of the state, in the place of its mean. It lists no terms. */
public record Quantile(ToDoubleFunction<State> value, double level) implements Reward {
    @Override
    public void list(State state, Terms terms) {}

    /** Refuses a level so near to 0 or 1 that the error of a distribution could hide it. */
    public static void requireResolved(List<Measure> measures, double error) {
        for (Reward reward : MeasureRows.rewardsOf(measures)) {
            if (reward instanceof Quantile quantile && Math.min(quantile.level, 1 - quantile.level) < 10 * error) {
                throw new AccuracyException("the quantile " + Numbers.format(quantile.level) + " lies within the error "
                        + Numbers.brief(error) + " of the distribution; lower Options.withTolerance");
            }
        }
    }
}
