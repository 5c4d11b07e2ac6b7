package org.transiq.sparse.internal.measure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Reward;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.csr.CurveNumbers;
import org.transiq.sparse.internal.explore.StateSpace;

/** Evaluates a reward in every state. */
public final class RewardVectors {
    private RewardVectors() {}

    /** Returns a vector of weights for each curve that the reward uses. */
    public static Map<Curve, double[]> of(StateSpace states, Reward reward) {
        CurveNumbers curves = new CurveNumbers();
        Map<Integer, double[]> vectors = new TreeMap<>();
        StateSpace.Cursor cursor = states.cursor();
        int[] state = {0};
        Function<Integer, double[]> newVector = curve -> {
            Limits.requireMemory(2.0 * Double.BYTES * states.size() * (vectors.size() + 1), "the reward");
            return new double[states.size()];
        };
        Reward.Terms terms = (weight, schedule) -> {
            if (requireFinite(weight, cursor) != 0) {
                vectors.computeIfAbsent(curves.numberOf(schedule), newVector)[state[0]] += weight;
            }
        };
        for (; state[0] < states.size(); state[0]++) {
            reward.list(cursor.moveTo(state[0]), terms);
        }
        List<Curve> list = curves.list();
        Map<Curve, double[]> result = new LinkedHashMap<>();
        vectors.forEach((curve, weights) -> result.put(list.get(curve), weights));
        return result;
    }

    static double requireFinite(double weight, State state) {
        if (!Double.isFinite(weight)) {
            throw new InputException(
                    "a measure or reward is " + Numbers.format(weight) + " in state " + state + ", but must be finite");
        }
        return weight;
    }
}
