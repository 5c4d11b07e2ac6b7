package org.transiq.core.internal.method;

import org.transiq.core.Method;
import org.transiq.core.internal.sweep.StateVectors;

/** Steps a discrete-time chain. */
final class DiscreteSteps implements TransientMethod {
    private final RunContext run;

    DiscreteSteps(RunContext run) {
        this.run = run;
    }

    @Override
    public Method name() {
        return Method.DIRECT;
    }

    @Override
    public boolean serves(RunContext.Kind kind) {
        return kind == RunContext.Kind.DISCRETE;
    }

    @Override
    public double work(Piece piece) {
        return piece.span() * run.sweep().workPerPass();
    }

    @Override
    public void advance(Piece piece) {
        StateVectors vectors = run.vectors();
        double[] table = run.rates().table(piece.from, piece.from);
        double[] next = vectors.borrow();
        double[] zero = vectors.clear(vectors.borrow());
        for (double now = piece.from; now < piece.to; ) {
            int count =
                    (int) Math.min(run.sweep().preferredPasses(), run.outputs().nextStop(piece.to) - now);
            for (int step = 0; step < count; step++) {
                run.sweep().add(table, 1, vectors.current(), zero, next);
                next = vectors.exchange(next);
            }
            now += count;
            run.ledger().addWork(count, run.sweep().run(), now);
            run.trim(count);
            run.outputs().emitDue(now);
        }
    }
}
