package org.transiq.benchmarks;

import org.transiq.core.Options;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;

/** Transiq, through its public API. As for the peers, the clock covers the steps and not the setting up. */
final class EngineStepper implements Stepper {
    private final Chain chain;
    private final int threads;
    private long firstReport;
    private double firstFraction;
    private long lastReport;

    EngineStepper(Chain chain, int threads) {
        this.chain = chain;
        this.threads = threads;
    }

    @Override
    public Lap run(double h, int steps) {
        firstFraction = 0;
        Options options = Options.defaults().withStep(h).withThreads(threads).withProgress(this::clock);
        Distribution end = new TransientSolver(options).solve(chain, Start.uniform(), h * steps);
        return new Lap(
                (lastReport - firstReport) * 1e-9 / ((1 - firstFraction) * steps),
                Stepper.checksum(end::probability, chain.size()));
    }

    private void clock(double fraction) {
        if (firstFraction == 0) {
            firstFraction = fraction;
            firstReport = System.nanoTime();
        }
        if (fraction > 1 - 1e-9) {
            lastReport = System.nanoTime();
        }
    }
}
