package org.transiq.core.internal.method;

import org.transiq.core.Method;

/** RK4 in equal steps, the longest that end on every break and output without exceeding the step asked for. */
final class FixedRk4 implements TransientMethod {
    /**
     * The tables of one sweep should stay in cache, or be small beside a vector; each step of varying rates needs two.
     */
    private static final int TABLE_ENTRIES_PER_SWEEP = 1 << 14;

    private final RunContext run;
    private final Rk4Step rk4;

    FixedRk4(RunContext run) {
        this.run = run;
        rk4 = new Rk4Step(run);
    }

    @Override
    public Method name() {
        return Method.RK4;
    }

    @Override
    public boolean serves(RunContext.Kind kind) {
        return kind == RunContext.Kind.FIXED_STEP;
    }

    @Override
    public double work(Piece piece) {
        return 4
                * piece.span()
                / run.options().step().orElseThrow()
                * run.sweep().workPerPass();
    }

    @Override
    public void advance(Piece piece) {
        int fitting = piece.flat
                ? Integer.MAX_VALUE
                : Math.max(TABLE_ENTRIES_PER_SWEEP, run.vectors().layout().size() / 4)
                        / run.generator().tableSize();
        int perSweep = Math.max(1, Math.min(run.sweep().preferredPasses() / 4, fitting));
        boolean watching = run.options().step().orElseThrow() * piece.rate > 1
                && !hasNegative()
                && !run.generator().hasNegativeSource(piece.from, piece.to);
        for (double now = piece.from; now < piece.to; ) {
            double stop = run.outputs().nextStop(piece.to);
            long steps = (long)
                    Math.max(1, Math.ceil((stop - now) / run.options().step().orElseThrow() * (1 - 1e-12)));
            double h = (stop - now) / steps;
            for (long done = 0; done < steps; done += perSweep) {
                int count = (int) Math.min(perSweep, steps - done);
                rk4.addSteps(piece, now + done * h, h, count);
                run.ledger().addWork(count, run.sweep().run(), now + (done + count) * h);
                run.trim(count * h);
            }
            if (watching && hasNegative()) {
                watching = false;
                run.options()
                        .note("the step is so long that some probabilities are negative; shorten Options.withStep");
            }
            run.outputs().emitDue(stop);
            now = stop;
        }
    }

    private boolean hasNegative() {
        double[] vector = run.vectors().current();
        for (int i = run.vectors().from(); i < run.vectors().to(); i++) {
            if (vector[i] < 0) {
                return true;
            }
        }
        return false;
    }
}
