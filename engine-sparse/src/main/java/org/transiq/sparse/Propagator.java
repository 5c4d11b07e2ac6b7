package org.transiq.sparse;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.internal.ExclusiveUse;
import org.transiq.core.internal.method.Integrator;
import org.transiq.core.internal.sweep.Layout;
import org.transiq.core.internal.sweep.StateVectors;
import org.transiq.core.internal.sweep.WorkerPool;
import org.transiq.core.internal.vector.VectorOps;
import org.transiq.sparse.internal.control.GroupedMatrix;
import org.transiq.sparse.internal.control.Scales;
import org.transiq.sparse.internal.control.SettableGenerator;
import org.transiq.sparse.internal.start.StartRule;

/**
 * Carries one distribution through time under a {@link CsrGenerator} whose rates the caller may change on the way.
 *
 * <pre>{@code
 * Propagator p = new Propagator(generator, Options.defaults());
 * p.reset(0, initial);
 * while (p.time() < 100) {
 *     p.scale("arrival", p.dot(occupancy) > 20 ? 0.8 : 1);
 *     p.step(0.01);
 * }
 * }</pre>
 *
 * <p>After warm-up, no call but {@link #accuracy} allocates. A call that throws leaves the propagator as it was. There
 * is nothing to close. Not thread-safe: a call made during another throws {@link IllegalStateException}, as does one
 * that needs the distribution before the first {@link #reset}.
 */
public final class Propagator {
    /** Sums of steps are rounded, so a time this many units in the last place ago still counts as now. */
    private static final int CLOCK_SLACK = 4;

    private final GroupedMatrix matrix;
    private final Options options;
    private final Scales scales;
    private final StateVectors vectors;
    private final double[] backup;
    private final WorkerPool workers;
    private final ExclusiveUse use = new ExclusiveUse("propagator");
    private Integrator integrator;
    private @Nullable SettableGenerator settable;
    private boolean started;
    private double clockRounding;
    private double error;
    private Accuracy.Kind kind = Accuracy.Kind.BOUND;

    /** Creates a propagator. It uses the options' threads, and {@link #advanceTo} follows all of the options. */
    public Propagator(CsrGenerator generator, Options options) {
        this.options = options;
        matrix = generator.matrix;
        options.limits().require(Limits.Kind.STATES, matrix.size(), "the generator");
        scales = matrix.newScales();
        vectors = new StateVectors(Layout.of(matrix.size()));
        backup = new double[matrix.size()];
        // Starting a thread allocates, so the workers stay for as long as this propagator does.
        WeakReference<ExclusiveUse> alive = new WeakReference<>(use);
        workers = new WorkerPool(options.threads(), () -> alive.get() != null);
        integrator = new Integrator(matrix.shared(scales), options, vectors, workers);
    }

    /** Sets the clock, to 0 or more, and a copy of the probabilities, rescaled if they miss a sum of 1 by up to 1e-6.
     * Rates and scales stay. */
    public void reset(double time, double[] probabilities) {
        use.enter();
        try {
            requireTime(time, 0);
            vectors.load(StartRule.normalise(probabilities, backup), true);
            integrator.setTime(time);
            started = true;
            clockRounding = 0;
            error = 0;
            kind = Accuracy.Kind.BOUND;
        } finally {
            use.leave();
        }
    }

    /**
     * Multiplies the given rates of a group, or a {@linkplain Schedule#named named} schedule, by a factor of 0 or more.
     * It replaces the earlier factor, and lasts through {@link #setRates} and {@link #reset}.
     */
    public void scale(String name, double factor) {
        use.enter();
        try {
            scales.set(name, factor);
        } finally {
            use.leave();
        }
    }

    /**
     * Replaces all given rates, in the order of {@link CsrGenerator#rates}; those on the diagonal are not read. From
     * then on the kernel can no longer share equal rates, so prefer {@link #scale} where it serves.
     *
     * @throws InputException for a rate that is negative or not finite, or if the generator follows schedules
     */
    public void setRates(double[] rates) {
        use.enter();
        try {
            SettableGenerator generator = settable != null ? settable : matrix.settable(scales);
            generator.setRates(rates);
            if (settable == null) {
                double now = integrator.time();
                integrator = new Integrator(generator, options, vectors, workers);
                integrator.setTime(now);
                settable = generator;
            }
        } finally {
            use.leave();
        }
    }

    /**
     * Takes one classical Runge-Kutta step without error control, cut in parts where a schedule breaks.
     *
     * @throws InputException if the length times the largest exit rate is above 1.39, which is unstable
     */
    public void step(double length) {
        use.enter();
        try {
            double now = now();
            double owed = length - clockRounding;
            double end = now + owed;
            if (!(length > 0 && end > now && Double.isFinite(end))) {
                throw new InputException("a step must be finite and move the clock on from " + Numbers.format(now)
                        + ", but " + Numbers.format(length) + " does not");
            }
            integrator.stepTo(end);
            clockRounding = (end - now) - owed;
            error = Double.NaN;
            kind = Accuracy.Kind.NONE;
        } finally {
            use.leave();
        }
    }

    /** Goes on to a time on the schedules' clock. Each call adds at most the options' tolerance to the error. */
    public void advanceTo(double time) {
        use.enter();
        try {
            double now = now();
            if (!(Math.abs(time - now) <= CLOCK_SLACK * Math.ulp(now))) {
                requireTime(time, now);
                advanceOrRestore(now, time);
                error += integrator.ledger().error();
                kind = integrator.ledger().kind().compareTo(kind) > 0
                        ? integrator.ledger().kind()
                        : kind;
            }
            integrator.setTime(time);
            clockRounding = 0;
        } finally {
            use.leave();
        }
    }

    /** Returns the time of the distribution. */
    public double time() {
        use.enter();
        try {
            return now();
        } finally {
            use.leave();
        }
    }

    /** Returns the error in the 1-norm since {@link #reset}. It is unknown once a {@link #step} was taken. */
    public Accuracy accuracy() {
        use.enter();
        try {
            requireStarted();
            return new Accuracy(error, kind);
        } finally {
            use.leave();
        }
    }

    /** Copies the probabilities into an array with an element for each state. */
    public void copyInto(double[] out) {
        use.enter();
        try {
            requireStarted();
            matrix.requireOneForEachState(out, "the array");
            System.arraycopy(vectors.current(), Layout.PADDING, out, 0, out.length);
        } finally {
            use.leave();
        }
    }

    /** Returns the expected value of a finite weight for each state. */
    public double dot(double[] weights) {
        use.enter();
        try {
            requireStarted();
            matrix.requireOneForEachState(weights, "the array of weights");
            double sum = VectorOps.dot(weights, 0, weights.length, vectors.current(), Layout.PADDING);
            for (int state = 0; !Double.isFinite(sum) && state < weights.length; state++) {
                if (!Double.isFinite(weights[state])) {
                    throw new InputException("weight " + state + " is " + Numbers.format(weights[state]));
                }
            }
            return sum;
        } finally {
            use.leave();
        }
    }

    private double now() {
        requireStarted();
        return integrator.time();
    }

    private void requireStarted() {
        if (!started) {
            throw new IllegalStateException("the propagator has no distribution yet; call reset first");
        }
    }

    /** Methods work in the current vector, so one that is cancelled or fails halfway has overwritten it. */
    private void advanceOrRestore(double now, double time) {
        System.arraycopy(vectors.current(), Layout.PADDING, backup, 0, backup.length);
        try {
            integrator.advanceTo(time);
        } catch (RuntimeException | Error e) {
            vectors.load(backup, true);
            integrator.setTime(now);
            throw e;
        }
    }

    private static void requireTime(double time, double earliest) {
        if (!(time >= earliest && Double.isFinite(time))) {
            throw new InputException("the time must be finite and at least " + Numbers.format(earliest) + ", not "
                    + Numbers.format(time));
        }
    }
}
