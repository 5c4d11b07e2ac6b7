package org.transiq.benchmarks;

import java.util.Arrays;

/** Times rivals in turn, so that a noisy machine slows all of them alike. */
final class Timing {
    private Timing() {}

    /** Returns each task's least time in seconds over some rounds; the first rounds also warm the JIT compiler. */
    static double[] best(int rounds, Runnable... tasks) {
        double[] best = new double[tasks.length];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        for (int round = 0; round < rounds; round++) {
            for (int task = 0; task < tasks.length; task++) {
                long began = System.nanoTime();
                tasks[task].run();
                best[task] = Math.min(best[task], (System.nanoTime() - began) * 1e-9);
            }
        }
        return best;
    }
}
