package org.transiq.core.internal.method;

import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.Resolvent;

/**
 * What the methods for stiff chains share. Their steps follow how much happens and not the largest rate, but each one
 * solves linear systems, and nobody can tell beforehand how many it will take. So an explicit method covers the first
 * jumps, where the fastest changes die away, and takes over again if the implicit one does not pay.
 */
abstract class ImplicitMethod implements TransientMethod {
    /** Setting up, and compiling the solvers, takes about this many multiply-adds. */
    static final double START_WORK = 3e8;

    /** A piece whose share of the tolerance is below this would see only rounding. */
    private static final double FINEST_SHARE = 4e-14;

    private static final double FIRST_JUMPS = 256;
    /** The method may fall behind the explicit one by this share of that one's work. */
    private static final double CREDIT = 0.4;
    /** Steps that have not grown during this share of the limit on work are expected to stay as they are. */
    private static final double STALLED = 0.02;

    final RunContext run;
    final MethodChoice choice;

    private @Nullable Resolvent resolvent;
    private int vectorsOwned;
    private double from;
    private double to;
    private double explicitWork;
    private double spent;
    private double longestStep;
    private double stalledSince;
    private double stalledWork;

    ImplicitMethod(RunContext run, MethodChoice choice) {
        this.run = run;
        this.choice = choice;
    }

    @Override
    public final Method name() {
        return Method.AUTO;
    }

    @Override
    public boolean applies(Piece piece) {
        return run.options().tolerance() * (piece.span() / run.ledger().span()) >= FINEST_SHARE
                && piece.span() > 2 * FIRST_JUMPS * jump(piece);
    }

    /** Goes on from a time inside a piece, and returns the time at which it ends or gives up. */
    abstract double solve(Piece piece, double start);

    @Override
    public final void advance(Piece piece) {
        double now = piece.from;
        double lead = Math.max(FIRST_JUMPS * jump(piece), 4 * Math.ulp(now));
        double pace;
        // While the mass stays in a narrow window, the explicit method is far quicker than its forecast.
        do {
            double before = run.ledger().work();
            double end = Math.min(piece.to, now + lead);
            choice.advanceExplicitly(now, end);
            pace = (run.ledger().work() - before) / lead;
            now = end;
            lead *= 2;
        } while (now < piece.to && pace * (piece.to - now) < work(piece) && !choice.prefers(this));
        if (now < piece.to) {
            from = now;
            to = piece.to;
            explicitWork = choice.prefers(this) ? Double.POSITIVE_INFINITY : choice.explicitWork(from, to);
            spent = 0;
            longestStep = 0;
            choice.advanceExplicitly(solve(piece, now), piece.to);
        }
    }

    /** Returns the time of one jump at the largest rate, or of one slot. */
    final double jump(Piece piece) {
        return run.generator().shape().discrete() ? 1 : 1 / piece.rate;
    }

    /** Solves reach every state, so they need the whole window. */
    final Resolvent resolvent() {
        if (resolvent == null) {
            resolvent = run.generator().newResolvent(run.options());
        }
        run.vectors().widen(0, run.vectors().layout().blocks());
        return resolvent;
    }

    /** Returns a vector of this method's own, which explicit methods leave alone. */
    final double[] newVector() {
        Layout layout = run.vectors().layout();
        Limits.requireMemory(
                (++vectorsOwned + run.vectors().allocated()) * (double) Double.BYTES * layout.size(), "the solver");
        return layout.newVector();
    }

    /** Books the solves so far and some loops over a vector, and tells whether going on still pays. */
    final boolean pays(int solves, int loops, double now, double step) {
        double work =
                resolvent().takeWork() + loops * (2.0 * run.vectors().layout().size() + 100);
        run.ledger().addWork(solves, work, now);
        spent += work;
        if (step > 2 * longestStep || longestStep == 0) {
            longestStep = step;
            stalledSince = now;
            stalledWork = 0;
        }
        stalledWork += work;
        if (stalledWork > STALLED * run.options().limits().get(Limits.Kind.WORK) && now > stalledSince) {
            run.ledger().expect(stalledWork * ((to - now) / (now - stalledSince)));
        }
        return spent <= explicitWork * (CREDIT + (now - from) / (to - from));
    }
}
