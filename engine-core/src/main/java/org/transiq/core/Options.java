package org.transiq.core;

import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.transiq.core.internal.budget.Tolerances;

/** How any analysis is carried out. Immutable; start from {@link #defaults()}. */
public final class Options {
    private static final Options DEFAULTS = new Options(new Values());

    /** Never changed once it is here. Being final, the field shows all of it to any thread. */
    private final Values values;

    private Options(Values values) {
        this.values = values;
    }

    /** Returns the automatic method, a tolerance of 1e-9, all cores and the standard limits. */
    public static Options defaults() {
        return DEFAULTS;
    }

    /** Chooses the method. */
    public Options withMethod(Method chosen) {
        return copy(options -> options.method = chosen);
    }

    /** Sets the error allowed in the distribution, in the 1-norm and over the whole run: from 1e-100 to below 1. */
    public Options withTolerance(double allowed) {
        if (!(allowed >= Tolerances.FINEST && allowed < 1)) {
            throw new InputException("the tolerance must be at least " + Numbers.format(Tolerances.FINEST)
                    + " and below 1, not " + Numbers.format(allowed));
        }
        return copy(options -> options.tolerance = allowed);
    }

    /** Makes transients use RK4 with this step and no error control. An unstable step is refused when solving. */
    public Options withStep(double length) {
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InputException("the step must be positive and finite, not " + Numbers.format(length));
        }
        return copy(options -> options.step = OptionalDouble.of(length));
    }

    /** Sets the most threads to use. Results do not depend on it. */
    public Options withThreads(int most) {
        if (most < 1 || most > 4096) {
            throw new InputException("the number of threads must be between 1 and 4096, not " + most);
        }
        return copy(options -> options.threads = most);
    }

    /** Sets the limits. */
    public Options withLimits(Limits changed) {
        return copy(options -> options.limits = changed);
    }

    /** Sets a flag that is polled during the work, from any thread; once true, {@link CancelledException} follows. */
    public Options withCancellation(BooleanSupplier cancelled) {
        return copy(options -> options.cancellation = cancelled);
    }

    /** Sets a listener for the fraction done, from 0 to 1. It is called often, and restarts with each phase. */
    public Options withProgress(DoubleConsumer listener) {
        return copy(options -> options.progress = listener);
    }

    /** Sets a listener for remarks that are no errors, such as that a steady state uses the rates at time 0. */
    public Options withNotes(Consumer<String> listener) {
        return copy(options -> options.notes = listener);
    }

    /** Returns the method asked for. */
    public Method method() {
        return values.method;
    }

    /** Returns the error allowed. */
    public double tolerance() {
        return values.tolerance;
    }

    /** Returns the fixed step, if any. */
    public OptionalDouble step() {
        return values.step;
    }

    /** Returns the most threads to use. */
    public int threads() {
        return values.threads;
    }

    /** Returns the limits. */
    public Limits limits() {
        return values.limits;
    }

    /** Throws {@link CancelledException} if the work was cancelled or the calling thread interrupted. */
    public void checkCancelled() {
        if (values.cancellation.getAsBoolean() || Thread.currentThread().isInterrupted()) {
            throw new CancelledException();
        }
    }

    /** Checks for cancellation and reports the fraction done. Solvers call this between steps. */
    public void reportProgress(double fraction) {
        checkCancelled();
        values.progress.accept(fraction);
    }

    /** Passes a remark to the listener. */
    public void note(String remark) {
        values.notes.accept(remark);
    }

    private Options copy(Consumer<Values> change) {
        Values copy = new Values();
        copy.method = values.method;
        copy.tolerance = values.tolerance;
        copy.step = values.step;
        copy.threads = values.threads;
        copy.limits = values.limits;
        copy.cancellation = values.cancellation;
        copy.progress = values.progress;
        copy.notes = values.notes;
        change.accept(copy);
        return new Options(copy);
    }

    private static final class Values {
        Method method = Method.AUTO;
        double tolerance = 1e-9;
        OptionalDouble step = OptionalDouble.empty();
        int threads = Runtime.getRuntime().availableProcessors();
        Limits limits = Limits.defaults();
        BooleanSupplier cancellation = () -> false;
        DoubleConsumer progress = fraction -> {};
        Consumer<String> notes = note -> {};
    }
}
