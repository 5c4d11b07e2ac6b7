package org.transiq.sparse;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.internal.vector.VectorSupport;

/** Finds long-run behaviour, under the rates at time 0. Immutable and thread-safe. */
public final class SteadySolver {
    private final Options options;

    /** Creates a solver with the default options. */
    public SteadySolver() {
        this(Options.defaults());
    }

    /** Creates a solver. */
    public SteadySolver(Options options) {
        this.options = options;
    }

    /** Returns the stationary distribution of a small chain in which every state leads to the initial one. */
    public Distribution solve(Chain chain) {
        int size = chain.size();
        Limits.requireMemory(8.0 * size * size, "elimination");
        int root = Math.max(0, chain.initialStates().nextSetBit(0));
        IntUnaryOperator place = state -> state == root ? 0 : state == 0 ? root : state;
        double[][] rates = new double[size][size];
        chain.forEachTransition(0, (from, to, rate) -> rates[place.applyAsInt(from)][place.applyAsInt(to)] = rate);
        for (int k = size - 1; k > 0; k--) {
            options.checkCancelled();
            double exit = Arrays.stream(rates[k], 0, k).sum();
            if (exit == 0) {
                throw new InputException("not every state leads to the initial one");
            }
            for (int i = 0; i < k; i++) {
                if (rates[i][k] != 0) {
                    rates[i][k] /= exit;
                    VectorSupport.ops().addScaled(rates[i], rates[i][k], rates[k], 0, k);
                }
            }
        }
        double[] weights = new double[size];
        weights[0] = 1;
        for (int k = 1; k < size; k++) {
            for (int i = 0; i < k; i++) {
                weights[k] += weights[i] * rates[i][k];
            }
        }
        double total = DoubleStream.of(weights).sum();
        double[] probabilities = new double[size];
        Arrays.setAll(probabilities, state -> weights[place.applyAsInt(state)] / total);
        return new Distribution(chain, 0, probabilities, Accuracy.EXACT, chain.statistics("elimination", 1, size, 0));
    }
}
