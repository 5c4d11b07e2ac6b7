package org.transiq.sparse;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.internal.evolution.Evolver;
import org.transiq.sparse.internal.sensitivity.SensitivityAnalysis;
import org.transiq.sparse.internal.sensitivity.SensitivityAnalysis.Origin;
import org.transiq.sparse.internal.sensitivity.Settled;

/**
 * Finds how results change with {@linkplain Schedule#named named} schedules, from the sensitivity equations. A
 * derivative is by an amount added to the schedule, and so for a constant by its value; a name that nothing uses gives
 * 0. Tables
 * have the measures, and then a column {@code d(M)/d(A)} for each measure M and name A. Their accuracy is that of the
 * measures; a derivative is estimated to be right to 1000 tolerances, times its size if that is above 1. Immutable and
 * thread-safe.
 */
public final class SensitivitySolver {
    private final List<String> names;
    private final Options options;

    /** Creates a solver for the derivatives by some names. */
    public SensitivitySolver(List<String> names, Options options) {
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            throw new InputException("a sensitivity needs one name or more, and each once");
        }
        this.names = List.copyOf(names);
        this.options = options;
    }

    /**
     * Returns the times, the measures and their derivatives. Those include the effect on a steady or a periodic start.
     */
    public Table run(Chain chain, Start start, Times times, List<Measure> measures) {
        String name = start.meantBy(chain.model()).name().orElse("");
        Origin origin =
                name.equals("steady") ? Origin.STEADY : name.equals("periodic") ? Origin.PERIODIC : Origin.FIXED;
        return new SensitivityAnalysis(names, measures, options)
                .run(chain.bound, start.rule(chain.model()), origin, times);
    }

    /** Returns one row for the steady state under the rates at time 0. The chain must have one closed class. */
    public Table steady(Chain chain, List<Measure> measures) {
        return new SensitivityAnalysis(names, measures, options).steady(chain.bound);
    }

    /** Returns one row for {@link SteadySolver#periodicAverages}. */
    public Table periodicAverages(Chain chain, List<Measure> measures) {
        return SteadySolver.overPeriod(
                chain, measures, (times, averages) -> run(chain, Start.periodic(), times, averages));
    }

    /** Returns, for each name, the derivatives of {@link AbsorptionSolver#probability}. */
    public List<StateValues> probability(Chain chain, BitSet target) {
        double[] values =
                new AbsorptionSolver(options).probability(chain, target).toArray();
        BitSet settled = (BitSet) target.clone();
        IntStream.range(0, values.length).filter(state -> values[state] == 0).forEach(settled::set);
        return absorption(chain, values, settled, Evolver.NOTHING);
    }

    /** Returns, for each name, the derivatives of {@link AbsorptionSolver#expectedReward}; infinity where that is. */
    public List<StateValues> expectedReward(Chain chain, BitSet target, Reward rate) {
        StateValues values = new AbsorptionSolver(options).expectedReward(chain, target, chain.values(rate, 0));
        return absorption(chain, values.toArray(), target, rate);
    }

    private List<StateValues> absorption(Chain chain, double[] values, BitSet settled, Reward rate) {
        return names.stream()
                .map(name -> new StateValues(Settled.absorption(chain.bound, values, settled, rate, name, options)))
                .toList();
    }
}
