package org.transiq.sparse.internal.chain;

import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Options;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Variable;
import org.transiq.sparse.internal.explore.Explorer;

/**
 * The cuts of unbounded variables. A transition across a cut ends in a state just past it, which has no way out; so
 * the mass in those states is exactly the mass that the cut has lost.
 */
public final class Truncation {
    private static final int FIRST_RANGE = 64;

    private Truncation() {}

    /** Returns the greatest value of each variable that is explored. */
    static int[] firstCuts(Model model, Explorer.Seeds seeds) {
        int[] cuts = model.variables().stream()
                .mapToInt(variable -> variable.isUnbounded() ? variable.low() + FIRST_RANGE - 2 : variable.high())
                .toArray();
        seeds.states().forEach(values -> cover(model, cuts, values));
        return cuts;
    }

    /** Returns a chain whose cuts lie beyond a state. */
    static BoundChain reaching(BoundChain chain, int[] values, Options options) {
        int[] cuts = chain.structure().states().cuts();
        cover(chain.model(), cuts, values);
        return chain.withCuts(cuts, options);
    }

    /** Returns a chain in which some variables have twice the range. */
    public static BoundChain doubled(BoundChain chain, List<Variable> variables, Options options) {
        int[] cuts = chain.structure().states().cuts();
        variables.forEach(variable -> cuts[variable.index()] = doubled(variable, cuts[variable.index()]));
        return chain.withCuts(cuts, options);
    }

    public static List<Variable> unbounded(BoundChain chain) {
        return chain.model().variables().stream().filter(Variable::isUnbounded).toList();
    }

    public static void requireFinite(BoundChain chain, String subject) {
        List<Variable> unbounded = unbounded(chain);
        if (!unbounded.isEmpty()) {
            throw new InputException(subject + " needs a finite chain; give variable "
                    + unbounded.get(0).name() + " an upper limit");
        }
    }

    /** Returns, for each unbounded variable, the indicator of the states past its cut. */
    public static List<Reward> losses(BoundChain chain) {
        int[] cuts = chain.structure().states().cuts();
        return unbounded(chain).stream()
                .map(variable -> Reward.of(state -> state.get(variable) > cuts[variable.index()] ? 1 : 0))
                .toList();
    }

    /** Returns how much a lost unit of mass may matter: the measures' size at the cut, or 2 for the 1-norm. */
    public static double weightOfLoss(BoundChain chain, List<Measure> measures) {
        if (unbounded(chain).isEmpty()) {
            return 0;
        }
        double[] largest = {2};
        Reward.Terms terms = (weight, schedule) -> largest[0] = Math.max(largest[0], Math.abs(weight));
        chain.states(chain.structure().states()::isBeyondCut).stream()
                .mapToObj(chain::state)
                .forEach(state ->
                        measures.forEach(measure -> measure.rewards().forEach(reward -> reward.list(state, terms))));
        return largest[0];
    }

    private static void cover(Model model, int[] cuts, int[] values) {
        for (Variable variable : model.variables()) {
            while (variable.isUnbounded() && cuts[variable.index()] < values[variable.index()]) {
                cuts[variable.index()] = doubled(variable, cuts[variable.index()]);
            }
        }
    }

    private static int doubled(Variable variable, int cut) {
        long wider = variable.low() + 2 * ((long) cut - variable.low() + 1);
        if (wider >= Integer.MAX_VALUE - 1) {
            throw new LimitException("variable " + variable.name() + " grows beyond " + cut);
        }
        return (int) wider;
    }
}
