package org.transiq.sparse;

import java.util.List;
import java.util.Set;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.internal.sensitivity.SensitivityAnalysis;
import org.transiq.sparse.internal.sensitivity.Starts;

/**
 * Finds how results change with {@linkplain Schedule#named named} schedules, from the sensitivity equations. A
 * derivative is by an amount added to the schedule, and so for a constant by its value; a name that nothing uses gives
 * 0. Tables have the measures, and then a column {@code d(M)/d(A)} for each measure M and name A. Their accuracy is
 * that of the measures; a derivative is estimated to be right to 1000 tolerances, times its size if that is above 1.
 * Immutable and thread-safe.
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
        return new SensitivityAnalysis(measures, Starts.resolve(chain, start, names, options)).run(times);
    }

    /** Returns one row for the steady state under the rates at time 0. The chain must have one closed class. */
    public Table steady(Chain chain, List<Measure> measures) {
        return new SensitivityAnalysis(measures, Starts.resolve(chain, Start.steady(), names, options)).now();
    }

    /** Returns one row for {@link SteadySolver#periodicAverages}. */
    public Table periodicAverages(Chain chain, List<Measure> measures) {
        return SteadySolver.overPeriod(
                chain, measures, (times, averages) -> run(chain, Start.periodic(), times, averages));
    }
}
