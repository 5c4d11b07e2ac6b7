package org.transiq.formats.internal.property;

import java.util.BitSet;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.transiq.core.Accuracy;
import org.transiq.sparse.Distribution;

/** A value for each state that was asked about, and the error of any one as a multiple of max(1, |value|). */
final class Answer {
    final double[] values;
    final Accuracy accuracy;

    Answer(double[] values, Accuracy accuracy) {
        this.values = values;
        this.accuracy = accuracy;
    }

    static Answer of(Distribution distribution) {
        return new Answer(distribution.toArray(), distribution.accuracy());
    }

    static Answer indicator(BitSet states, int size) {
        double[] values = new double[size];
        states.stream().forEach(state -> values[state] = 1);
        return new Answer(values, Accuracy.EXACT);
    }

    /** Returns the states whose value passes a test. */
    BitSet where(DoublePredicate test) {
        BitSet states = new BitSet(values.length);
        for (int state = 0; state < values.length; state++) {
            if (test.test(values[state])) {
                states.set(state);
            }
        }
        return states;
    }

    /** Returns the absolute error of a value; 0 where the method gives none, and for infinity, which is exact. */
    double errorAt(int state) {
        double error = accuracy.error() * Math.max(1, Math.abs(values[state]));
        return Double.isFinite(error) ? error : 0;
    }

    Answer map(DoubleUnaryOperator function) {
        return new Answer(DoubleStream.of(values).map(function).toArray(), accuracy);
    }

    Answer with(BitSet states, double value) {
        double[] kept = values.clone();
        states.stream().forEach(state -> kept[state] = value);
        return new Answer(kept, accuracy);
    }
}
