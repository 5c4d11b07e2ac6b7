package org.transiq.core.internal.method;

import org.jspecify.annotations.Nullable;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.internal.sweep.Resolvent;

/**
 * What the methods for stiff chains share. Their steps follow how much happens and not the largest rate, but each one
 * solves linear systems, and nobody can tell beforehand how many it will take. So they take turns with an explicit
 * method. That one covers the first jumps, where the fastest changes die away, and takes over again whenever the
 * implicit one does not pay. Its turns grow with what was wasted, which keeps the waste a small share.
 */
abstract class ImplicitMethod implements TransientMethod {
    /** Setting up, and compiling the solvers, takes about this many multiply-adds. */
    private static final double START_WORK = 3e8;

    /** A piece whose share of the tolerance is below this would see only rounding. */
    private static final double FINEST_SHARE = 4e-14;

    /** The memory of the method and its solver, in vectors. */
    private static final double VECTORS = 70;

    private static final double VECTORS_PER_ENTRY = 8;
    private static final double FIRST_JUMPS = 256;
    /** A turn may fall behind by the explicit work of so many times the time gone, or of this share of the rest. */
    private static final double CREDIT_PER_TIME_GONE = 4;

    private static final double CREDIT_PER_TIME_LEFT = 0.3;
    private static final double TURN_PER_WASTE = 3;
    /** Steps that have not grown during this share of the limit on work are expected to stay as they are. */
    private static final double STALLED = 0.02;

    final RunContext run;
    final MethodChoice choice;

    private @Nullable Resolvent resolvent;
    private double turnBegan;
    private double to;
    /** The explicit method's work for a unit of time. */
    private double pace;

    private double credit;
    private double spent;
    private double wasted;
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
                && piece.span() > 2 * FIRST_JUMPS * jump(piece)
                && run.hasRoomFor(VECTORS
                        + VECTORS_PER_ENTRY
                                * run.sweep().workPerPass()
                                / run.vectors().layout().size());
    }

    /** After a lost gamble, more must be at stake. */
    @Override
    public final double work(Piece piece) {
        double lost = run.ledger().work() == 0 ? 0 : TURN_PER_WASTE * wasted;
        return Math.max(
                Math.max(gamble(piece), lost), passes(piece) * run.sweep().workPerPass());
    }

    /** Returns a piece's share of the first try, which all pieces of a run pay for together. */
    private double gamble(Piece piece) {
        return (START_WORK + firstPasses() * run.sweep().workPerPass())
                * (piece.span() / run.ledger().span());
    }

    /** Returns about how many passes it may take to find out whether the method pays. */
    abstract double firstPasses();

    /** Returns about how many passes a piece takes where it does. */
    abstract double passes(Piece piece);

    /** Returns how many times as fast as the explicit method this one must be to be worth taking. */
    double leastGain() {
        return 1;
    }

    /** Goes on from a time inside a piece, and returns the time at which it ends or gives up. */
    abstract double solve(Piece piece, double start);

    @Override
    public final void advance(Piece piece) {
        to = piece.to;
        wasted = run.ledger().work() == 0 ? 0 : wasted;
        double turn = Math.max(FIRST_JUMPS * jump(piece), 4 * Math.ulp(piece.from));
        for (double now = piece.from; now < to; turn *= 2) {
            double before = run.ledger().work();
            double end = Math.min(to, now + turn);
            choice.advanceExplicitly(now, end);
            now = end;
            // The pace is measured, as it is far below the forecast while the mass stays in a narrow window.
            pace = (run.ledger().work() - before) / turn;
            double atStake = Math.max(work(piece), leastGain() * gamble(piece));
            if (now < to && (pace * (to - now) > atStake || choice.prefers(this))) {
                double ahead = Math.min(CREDIT_PER_TIME_GONE * (now - piece.from), CREDIT_PER_TIME_LEFT * (to - now));
                credit = choice.prefers(this)
                        ? Double.POSITIVE_INFINITY
                        : START_WORK * (piece.span() / run.ledger().span()) + pace * ahead;
                turnBegan = now;
                spent = 0;
                longestStep = -1;
                now = solve(piece, now);
                wasted = spent - pace * (now - turnBegan);
                turn = Math.max(turn, TURN_PER_WASTE * wasted / pace / 2);
            }
        }
    }

    /** Returns by how much the explicit method's work for a span exceeds that of this turn times the least gain. */
    final double lead(double span) {
        return pace * span - leastGain() * spent;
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
        return run.vectors().layout().newVector();
    }

    /** Books the solves so far, some loops over a vector and the step taken, if any. Tells whether to go on. */
    final boolean pays(int solves, int loops, double now, double step) {
        double work =
                resolvent().takeWork() + loops * (2.0 * run.vectors().layout().size() + 100);
        run.ledger().addWork(solves, work, now);
        spent += work;
        if (step > 0) {
            choice.noteUseOf(this);
        }
        if (step > 2 * longestStep) {
            longestStep = step;
            stalledSince = now;
            stalledWork = 0;
        }
        stalledWork += work;
        if (stalledWork > STALLED * run.options().limits().get(Limits.Kind.WORK) && now > stalledSince) {
            run.ledger().expect(Math.min(pace, stalledWork / (now - stalledSince)) * (to - now));
        }
        return spent <= credit + pace * (now - turnBegan);
    }
}
