package org.transiq.core.internal;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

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
    double lastTime() {
        return times.applyAsDouble(count - 1);
    }

    /** Receives one output. The array is reused. */
    public interface Sink {
        void accept(int index, double[] values);
    }
}
