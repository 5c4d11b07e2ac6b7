package org.transiq.core.internal.method;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.transiq.core.internal.sweep.Probe;
import org.transiq.core.internal.sweep.StateVectors;

/** Hands out the outputs of a run in order. */
final class OutputCursor {
    private final StateVectors vectors;
    private Output output = Output.NONE;
    private double[] scratch = {};
    private double[] values = {};
    private int next;

    OutputCursor(StateVectors vectors) {
        this.vectors = vectors;
    }

    void begin(Output wanted) {
        output = wanted;
        next = 0;
        Probe probe = wanted.probe();
        if (probe != null) {
            scratch = new double[probe.scratchSize()];
            values = new double[probe.size()];
        }
    }

    @Nullable
    Probe probe() {
        return output.probe();
    }

    int remaining() {
        return output.count() - next;
    }

    /** Returns the time of the output that comes after skipping some; infinity beyond the last. */
    double time(int skipped) {
        return skipped < remaining() ? output.times().applyAsDouble(next + skipped) : Double.POSITIVE_INFINITY;
    }

    /** Returns the next output time, or the given time if that comes first. */
    double nextStop(double latest) {
        return Math.min(latest, time(0));
    }

    /** Emits, from the current vector, the outputs that are due. */
    void emitDue(double now) {
        while (time(0) <= now) {
            emitFrom(vectors.current());
        }
    }

    /** Emits the next output from any vector. */
    void emitFrom(double[] vector) {
        emit(probe() == null ? vector : probe(vector));
    }

    void emit(double[] result) {
        output.sink().accept(next++, result);
    }

    /** Returns the probe's values for a vector, in an array that is reused. */
    double[] probe(double[] vector) {
        Probe probe = Objects.requireNonNull(probe());
        probe.scan(vector, vectors.firstBlock(), vectors.endBlock(), scratch);
        probe.finish(scratch, vectors.firstBlock(), vectors.endBlock(), values, 0);
        return values;
    }
}
