package org.transiq.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;

/** A queue's chain at arrivals as one dense matrix, (-A0)^-1 A1, with none of the solver's code. */
final class EmbeddedChain {
    private final List<List<Integer>> states = new ArrayList<>();
    private final SimpleMatrix step;
    private final SimpleMatrix loss;

    EmbeddedChain(double[][][] c, double[][][] d, double mu, int buffer, int onset, int abatement) {
        int phases = c[0].length;
        for (int level = 0; level <= buffer; level++) {
            for (int status = level > onset ? 1 : 0; status <= (level > abatement ? 1 : 0); status++) {
                for (int phase = 0; phase < phases; phase++) {
                    states.add(List.of(status, level, phase));
                }
            }
        }
        SimpleMatrix quiet = new SimpleMatrix(states.size(), states.size());
        SimpleMatrix arriving = new SimpleMatrix(states.size(), states.size());
        SimpleMatrix losing = new SimpleMatrix(states.size(), 1);
        for (int from = 0; from < states.size(); from++) {
            int status = states.get(from).get(0);
            int level = states.get(from).get(1);
            int phase = states.get(from).get(2);
            for (int next = 0; next < phases; next++) {
                quiet.set(from, index(status, level, next), c[status][phase][next]);
                int after = index(level >= onset ? 1 : status, Math.min(buffer, level + 1), next);
                arriving.set(from, after, d[status][phase][next]);
            }
            if (level > 0) {
                quiet.set(from, from, quiet.get(from, from) - mu);
                quiet.set(from, index(level == abatement + 1 ? 0 : status, level - 1, phase), mu);
            }
            losing.set(from, level == buffer ? DoubleStream.of(d[1][phase]).sum() : 0);
        }
        step = quiet.negative().solve(arriving);
        loss = quiet.negative().solve(losing);
    }

    double[] vector(QueueDistribution distribution) {
        return states.stream()
                .mapToDouble(state -> distribution.probability(state.get(0), state.get(1), state.get(2)))
                .toArray();
    }

    double[] next(double[] vector) {
        return new SimpleMatrix(vector).transpose().mult(step).getDDRM().getData();
    }

    double nextLoss(double[] vector) {
        return new SimpleMatrix(vector).dot(loss);
    }

    private int index(int status, int level, int phase) {
        return states.indexOf(List.of(status, level, phase));
    }
}
