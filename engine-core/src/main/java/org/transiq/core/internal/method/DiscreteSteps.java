package org.transiq.core.internal.method;

import org.transiq.core.AccuracyException;
import org.transiq.core.Method;
import org.transiq.core.Numbers;
import org.transiq.core.internal.sweep.StateVectors;

/** Steps a discrete-time chain. */
final class DiscreteSteps implements TransientMethod {
    /** The chance of staying is rounded in the same direction in every step, so these errors add up. */
    private static final double ROUNDING_PER_STEP = 0x1p-54;

    /** Finer tolerances are asked for to get the digits of small values, which rounding does not harm. */
    private static final double FINEST_GUARDED = 1e-10;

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
    public boolean isAccurate(Piece piece) {
        return piece.span() * ROUNDING_PER_STEP
                <= Math.max(FINEST_GUARDED, run.options().tolerance());
    }

    @Override
    public void advance(Piece piece) {
        if (!isAccurate(piece)) {
            throw new AccuracyException("rounding over " + Numbers.brief(piece.span()) + " steps may reach "
                    + Numbers.brief(piece.span() * ROUNDING_PER_STEP) + "; raise Options.withTolerance");
        }
        StateVectors vectors = run.vectors();
        double[] table = run.rates().table(piece.anchor, piece.anchor);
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
