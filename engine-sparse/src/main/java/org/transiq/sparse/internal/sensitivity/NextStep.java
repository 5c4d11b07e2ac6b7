package org.transiq.sparse.internal.sensitivity;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Dynamics;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.chain.BoundChain;

/** Sums a state's rates and their derivatives from the model's own list, as the matrix leaves out the loops. */
final class NextStep implements Dynamics.Moves {
    private final BoundChain chain;
    private final State source;
    private final Predicate<State> target;
    private final List<String> names;
    private final Map<Integer, Integer> changes = new HashMap<>();
    private final double[] inside;
    private final double[] all;

    private NextStep(BoundChain chain, State source, Predicate<State> target, List<String> names) {
        this.chain = chain;
        this.source = source;
        this.target = target;
        this.names = names;
        inside = new double[1 + names.size()];
        all = new double[inside.length];
    }

    /** Returns the chance that the next transition leads to a target, and its derivatives. */
    static double[] chance(BoundChain chain, State source, Predicate<State> target, List<String> names) {
        NextStep sums = new NextStep(chain, source, target, names);
        chain.model().dynamics().list(source, sums);
        double rate = chain.model().isDiscrete() ? 1 : sums.all[0];
        double[] chance = new double[sums.all.length];
        // What no transition takes, stays.
        int stays = target.test(source) ? 1 : 0;
        chance[0] = rate == 0 ? stays : (sums.inside[0] + stays * (rate - sums.all[0])) / rate;
        for (int by = 1; by < chance.length && rate > 0; by++) {
            chance[by] = (sums.inside[by] - (chain.model().isDiscrete() ? stays : chance[0]) * sums.all[by]) / rate;
        }
        return chance;
    }

    @Override
    public void set(int index, int value) {
        changes.put(index, value);
    }

    @Override
    public void emit(double weight, Schedule schedule) {
        Curve curve = chain.bind(Curve.of(schedule));
        boolean hits = weight != 0 && target.test(index -> changes.getOrDefault(index, source.get(index)));
        for (int by = 0; by < all.length; by++) {
            double rate = weight * (by == 0 ? curve : curve.derivative(names.get(by - 1))).at(0);
            all[by] += rate;
            inside[by] += hits ? rate : 0;
        }
        changes.clear();
    }
}
