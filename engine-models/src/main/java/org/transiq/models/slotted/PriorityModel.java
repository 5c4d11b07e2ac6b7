package org.transiq.models.slotted;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.Variable;

/** The queue as a discrete-time chain on two unbounded variables. */
final class PriorityModel {
    /** The share of a mean square that rounding may leave in a variance. */
    private static final double ROUNDING = 1e-14;

    private PriorityModel() {}

    /** Returns the model, with the given states among its own even if the empty queue does not lead to them. */
    static Model of(ListedLaw arrivals, JointLaw included) {
        ModelBuilder queue = Model.discrete();
        Variable u1 = queue.unbounded("u1");
        Variable u2 = queue.unbounded("u2");
        included.forEach((first, second, probability) -> queue.include(first, second));
        queue.transitions((state, moves) -> {
            int left1 = Math.max(0, state.get(u1) - 1);
            int left2 = state.get(u1) > 0 ? state.get(u2) : Math.max(0, state.get(u2) - 1);
            for (int outcome = 0; outcome < arrivals.size(); outcome++) {
                moves.set(u1, left1 + arrivals.first(outcome));
                moves.set(u2, left2 + arrivals.second(outcome));
                moves.emit(arrivals.probability(outcome));
            }
        });
        ToDoubleFunction<State> total = state -> (double) state.get(u1) + state.get(u2);
        return queue.probability("empty", state -> state.get(u1) == 0 && state.get(u2) == 0)
                .probability("empty1", state -> state.get(u1) == 0)
                .probability("empty2", state -> state.get(u2) == 0)
                .mean("mean", total)
                .mean("mean1", u1)
                .mean("mean2", u2)
                .measure(Measure.variance("variance", total))
                .measure(Measure.variance("variance1", state -> state.get(u1)))
                .measure(Measure.variance("variance2", state -> state.get(u2)))
                .measure(correlation(u1, u2))
                .build();
    }

    private static Measure correlation(Variable u1, Variable u2) {
        List<Reward> moments = List.of(
                Reward.of(state -> state.get(u1)),
                Reward.of(state -> state.get(u2)),
                product(u1, u1),
                product(u2, u2),
                product(u1, u2));
        return Measure.of(
                "correlation",
                moments,
                means -> SlotMeasures.correlation(
                        means[4] - means[0] * means[1],
                        means[2] - means[0] * means[0],
                        means[3] - means[1] * means[1],
                        ROUNDING * Math.max(means[2], means[3])));
    }

    private static Reward product(Variable first, Variable second) {
        return Reward.of(state -> (double) state.get(first) * state.get(second));
    }
}
