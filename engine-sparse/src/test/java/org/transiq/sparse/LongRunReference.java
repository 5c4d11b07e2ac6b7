package org.transiq.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Long-run values by repeated squaring of a dense matrix: a method that shares nothing with the solvers. */
final class LongRunReference {
    private LongRunReference() {}

    /** Returns a chain with about {@code degree} transitions out of a state. A low degree makes it reducible. */
    static Chain randomChain(SplittableRandom random, int states, double degree) {
        int count = (int) (states * degree);
        int[] sources = random.ints(count, 0, states).toArray();
        int[] targets = IntStream.of(sources)
                .map(source -> (source + 1 + random.nextInt(states - 1)) % states)
                .toArray();
        return Chain.fromTriplets(
                states, sources, targets, random.doubles(count, 0.1, 3).toArray());
    }

    /** Returns the long-run distribution from each state. */
    static double[][] limits(Chain chain) {
        double[][] power = step(chain, 2 * chain.largestExitRate() + 1);
        for (int squaring = 0; squaring < 50; squaring++) {
            power = times(power, power);
            for (double[] row : power) {
                double total = DoubleStream.of(row).sum();
                Arrays.setAll(row, j -> row[j] / total);
            }
        }
        return power;
    }

    private static double[][] step(Chain chain, double uniformRate) {
        double[][] step = new double[chain.size()][chain.size()];
        for (int state = 0; state < step.length; state++) {
            step[state][state] = 1;
        }
        chain.forEachTransition(0, (source, target, rate) -> {
            step[source][target] += rate / uniformRate;
            step[source][source] -= rate / uniformRate;
        });
        return step;
    }

    private static double[][] times(double[][] left, double[][] right) {
        double[][] product = new double[left.length][left.length];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < left.length; k++) {
                for (int j = 0; j < left.length; j++) {
                    product[i][j] += left[i][k] * right[k][j];
                }
            }
        }
        return product;
    }
}
