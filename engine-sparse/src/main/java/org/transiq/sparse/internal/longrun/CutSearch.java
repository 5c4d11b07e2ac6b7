package org.transiq.sparse.internal.longrun;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.chain.ChainDistribution;
import org.transiq.sparse.internal.chain.Truncation;

/** Moves the cuts of unbounded variables out until the steady state no longer feels them. */
final class CutSearch {
    /** The cuts' share of the tolerance. It is small, as a transient run may start from the result. */
    private static final double SHARE = 0.05;

    /** A queue is called unstable only in a chain this large, because service may begin at a high threshold. */
    private static final int STATES_TO_BE_SURE = 100_000;

    private CutSearch() {}

    static ChainDistribution solve(BoundChain first, @Nullable ChainDistribution start, Options options, long began) {
        List<Variable> variables = Truncation.unbounded(first);
        double allowed = SHARE * options.tolerance() / variables.size();
        Map<Variable, CutSteadyState.Tail> beforeDoubling = new HashMap<>();
        BoundChain chain = first;
        while (true) {
            ChainDistribution initial = start == null ? null : start.onto(chain, options);
            CutSteadyState steady = new CutSteadyState(chain, initial, options);
            List<Variable> tooNear = new ArrayList<>();
            double error = 0;
            for (Variable variable : variables) {
                CutSteadyState.Tail tail = steady.tail(variable);
                error += tail.error();
                if (tail.error() > allowed) {
                    CutSteadyState.Tail before = beforeDoubling.put(variable, tail);
                    if (before != null && chain.size() >= STATES_TO_BE_SURE && followsTheCut(before, tail)) {
                        throw unstable(variable, steady.cut(variable), tail.load());
                    }
                    tooNear.add(variable);
                }
            }
            if (tooNear.isEmpty()) {
                return steady.distribution(error, began);
            }
            chain = Truncation.doubled(chain, tooNear, options);
        }
    }

    /** Tells whether the mass stayed far out, with no sign of service that catches up, as that of many servers does. */
    private static boolean followsTheCut(CutSteadyState.Tail before, CutSteadyState.Tail after) {
        boolean relieved = after.load() < 0.99 || after.load() < 0.9 * before.load();
        return after.farMass() >= 0.98 * before.farMass() && !relieved;
    }

    private static InputException unstable(Variable variable, int cut, double load) {
        String cause = Double.isFinite(load)
                ? "its load there is " + Numbers.brief(load) + ", and must be below 1"
                : "it need never come back";
        return new InputException("the model is unstable and has no steady state: " + variable.name()
                + " keeps growing past " + cut + " (" + cause + "); lower the load, bound " + variable.name()
                + ", or run a transient from another start");
    }
}
