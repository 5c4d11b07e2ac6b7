package org.transiq.sparse;

import java.util.function.Function;
import org.transiq.core.Options;
import org.transiq.core.Times;
import org.transiq.sparse.internal.chain.BoundChain;
import org.transiq.sparse.internal.inside.Insides;
import org.transiq.sparse.internal.longrun.LongRunAnalysis;
import org.transiq.sparse.internal.longrun.StationaryVectors;
import org.transiq.sparse.internal.passage.PassageRoute;
import org.transiq.sparse.internal.start.StartRule;

/** The one {@link Insides}, which loads it by name. */
final class OpenInsides extends Insides {
    @Override
    public Distribution observeAverages(
            TransientSolver solver, Chain chain, Start start, Times times, Observer observer) {
        return solver.observeAverages(chain, start, times, observer);
    }

    @Override
    public Function<double[], StateValues> longRunAverages(Chain chain, Options options) {
        StationaryVectors shared = new StationaryVectors();
        return values -> new StateValues(LongRunAnalysis.average(chain.bound, values, shared, options));
    }

    @Override
    public BoundChain of(Chain chain) {
        return chain.bound;
    }

    @Override
    public PassageRoute of(Passage passage) {
        return passage.route;
    }

    @Override
    public StartRule of(Start start, Model model) {
        return start.rule(model);
    }

    @Override
    public Chain faceOf(BoundChain chain) {
        return new Chain(chain);
    }

    @Override
    public String nameOf(Start start, Model model) {
        return start.meantBy(model).name().orElse("");
    }
}
