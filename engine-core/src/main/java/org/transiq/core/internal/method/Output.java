package org.transiq.core.internal.method;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.sweep.Probe;

/**
 * What a caller wants of a run.
 *
 * @param count the number of output times
 * @param times the times, which must not descend
 * @param probe what to compute at each; without one, the sink gets the whole padded vector
 * @param sink the receiver
 */
public record Output(
        int count, IntToDoubleFunction times, @Nullable Probe probe, Sink sink) {
    /** No output at all. */
    static final Output NONE = new Output(0, index -> 0, null, (index, values) -> {});

    /** Returns the output of a run that is wanted only for its final vector. */
    public static Output until(double time) {
        return new Output(1, index -> time, null, NONE.sink);
    }

    double lastTime() {
        return times.applyAsDouble(count - 1);
    }

    /** Receives one output. The array is reused. */
    public interface Sink {
        void accept(int index, double[] values);
    }
}
