package org.transiq.core.internal.method;

import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.budget.Ledger;
import org.transiq.core.internal.sweep.Generator;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.Sweep;
import org.transiq.core.internal.sweep.WorkerPool;
import org.transiq.core.internal.vector.VectorSupport;
import org.transiq.core.internal.vector.Warmup;

/**
 * Carries a vector through time, piece by piece, each by the cheapest method. Every solver and the public propagator
 * run on it. It keeps its vectors and threads, and allocates nothing once it has used each method. Not thread-safe.
 */
public final class Integrator {
    private static final int MOST_PIECES_FORECAST = 10_000;
    private static final int PASSES_PER_PIECE = 12;
    /** A single step knows no horizon, so its window may drop only this share of the tolerance. */
    private static final double WINDOW_SHARE_OF_STEP = 1e-15;

    private final RunContext run;
    private final MethodChoice methods;
    private final Rk4Step rk4;
    private final Piece piece = new Piece();
    private double now;

    /** Creates an integrator of a generator, in vectors of its size whose contents stay. */
    public Integrator(Generator generator, Options options, StateVectors vectors, WorkerPool workers) {
        run = new RunContext(
                generator,
                options,
                vectors,
                new Sweep(generator, vectors, workers),
                new RateTables(generator),
                new OutputCursor(vectors),
                new Ledger(options));
        rk4 = new Rk4Step(run);
        methods = new MethodChoice(run);
        VectorSupport.adviseOnce();
    }

    /** Takes the method with a label wherever it applies, whatever it costs: for tests and benchmarks. */
    public void prefer(String label) {
        methods.prefer(label);
    }

    public double time() {
        return now;
    }

    /** Sets the clock, and leaves the vector. */
    public void setTime(double time) {
        now = time;
    }

    /** Goes on to a time within the tolerance, or with the fixed step of the options. */
    public void advanceTo(double time) {
        advance(time, Output.NONE);
    }

    /** Goes on to the last output. */
    public void advance(Output output) {
        advance(output.lastTime(), output);
    }

    /** Goes on to a time in one RK4 step, or one for each piece. An unstable step is refused before any change. */
    public void stepTo(double time) {
        run.sweep().discard();
        for (double start = now; start < time; start = piece.to) {
            if (nextPiece(start, time).span() * piece.rate > Rk4Step.STABILITY_LIMIT) {
                throw Rk4Step.unstable(
                        "the step " + Numbers.brief(time - now),
                        piece.rate,
                        ", in row " + run.rates().fastestState());
            }
        }
        for (boolean whole = piece.from == now; now < time; now = piece.to) {
            if (!whole) {
                nextPiece(now, time);
            }
            rk4.addSteps(piece, now, piece.span(), 1);
            run.sweep().run();
        }
        run.vectors().trim(WINDOW_SHARE_OF_STEP * run.options().tolerance());
    }

    /** Returns about how many multiply-adds it would take to go on for a span of time. It opens new books. */
    public double workFor(double span) {
        run.ledger().begin(now, now + span);
        return forecast(now + span);
    }

    /** Returns the books of the last advance. */
    public Ledger ledger() {
        return run.ledger();
    }

    public String methodsUsed() {
        return methods.used();
    }

    public int threadsUsed() {
        return run.sweep().threadsUsed();
    }

    private void advance(double end, Output output) {
        run.rates().largestExitRate(now, now); // Checks the rates of a run that goes nowhere, too.
        run.sweep().discard();
        run.outputs().begin(output);
        run.ledger().begin(now, end);
        double work = forecast(end);
        run.ledger().expect(work);
        // A narrow window spares much of the work, though it widens.
        Warmup.expect(work * Math.max(0.25, run.vectors().activeShare()));
        run.options().checkCancelled();
        methods.forgetUsed();
        if (run.options().step().isPresent()) {
            run.ledger().addUnknownError();
        }
        run.outputs().emitDue(now);
        for (; now < end; now = piece.to) {
            methods.advance(nextPiece(now, end));
        }
    }

    /** Returns the work until a time, so that too much of it, or an unstable step, is refused at once. */
    private double forecast(double end) {
        double work = 0;
        double fastest = 0;
        double start = now;
        for (int count = 0; count < MOST_PIECES_FORECAST && start < end; count++, start = piece.to) {
            work += methods.work(nextPiece(start, end));
            fastest = Math.max(fastest, piece.rate);
        }
        if (start < end) {
            // The other pieces count as so many of average length, at the highest rate of any.
            double pieces = Math.max(1, run.rates().all().breaks(start, end));
            piece.set(run.rates(), start, end).to = start + (end - start) / pieces;
            piece.rate = run.rates().largestExitRate(start, end);
            work += pieces
                    * (methods.work(piece) + PASSES_PER_PIECE * run.sweep().workPerPass());
            fastest = Math.max(fastest, piece.rate);
        }
        double step = run.options().step().orElse(0);
        if (step > Rk4Step.STABILITY_LIMIT / fastest) {
            throw Rk4Step.unstable("Options.withStep(" + Numbers.format(step) + ")", fastest, "");
        }
        return work;
    }

    private Piece nextPiece(double start, double end) {
        return piece.set(run.rates(), start, Math.min(end, run.rates().all().nextBreak(start)));
    }
}
