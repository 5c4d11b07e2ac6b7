package org.transiq.models.multiserver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.internal.Instability;
import org.transiq.dense.Qbd;
import org.transiq.dense.QbdDistribution;
import org.transiq.dense.QbdSolver;
import org.transiq.sparse.Start;

/**
 * The steady state of {@code abr-multiserver} under the rates at time 0.
 *
 * @param qbd the chain
 * @param joint its steady state
 */
record Equilibrium(Qbd qbd, QbdDistribution joint) {
    /**
     * The joint distribution cut down to a finite list of states.
     *
     * @param start the list
     * @param accuracy the error, what was cut off included
     */
    record Listed(Start start, Accuracy accuracy) {}

    /** Solves the chain, or refuses an unstable one in the model's own terms. */
    static Equilibrium of(Qbd qbd, Options options) {
        QbdSolver solver = new QbdSolver(options);
        Qbd.Drift drift = qbd.drift();
        if (!drift.isStable()) {
            throw Instability.of("the queue is unstable, so it has no steady state: its load is "
                    + digits(drift.load()) + " and must be below 1. Lower lambda_low from " + digits(drift.up())
                    + " to below the limit of " + digits(drift.down()) + ", or run a transient from the empty queue");
        }
        return new Equilibrium(qbd, solver.solve(qbd));
    }

    double measure(String name) {
        return switch (name) {
            case "mean_low" -> joint.mean();
            case "variance_low" -> joint.variance();
            case "sojourn_low" -> joint.mean() / qbd.drift().up();
            case "mean_high" -> meanHigh();
            case "loss_high" -> qbd.phaseDistribution()[qbd.phases() - 1];
            case "decay" -> joint.decay();
            case "empty_low" -> Math.min(1, joint.probability(0));
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** Lists so many levels that the rest, weighted as a variance weights them, is within an allowed error. */
    Listed list(double allowed, Limits limits) {
        int levels = 1;
        double error;
        do {
            levels += 1 + levels / 4;
            double states = (double) levels * qbd.phases();
            limits.require(Limits.Kind.STATES, states, "listing the steady state");
            Limits.requireMemory(200 * states, "listing the steady state");
            // Beyond the cut, the level exceeds it by about 1 / (1 - decay).
            error = 2 * joint.probabilityAbove(levels - 1) * Math.pow(levels + 1 / (1 - joint.decay()), 2);
        } while (error > allowed);
        double[][] rows = joint.levels(levels);
        List<int[]> states = new ArrayList<>();
        DoubleStream.Builder probabilities = DoubleStream.builder();
        // With the highest level first, the chain grows to its full size in one step.
        for (int low = levels - 1; low >= 0; low--) {
            for (int high = 0; high < qbd.phases(); high++) {
                states.add(new int[] {high, low});
                probabilities.add(rows[low][high]);
            }
        }
        double[] weights = probabilities.build().toArray();
        double total = DoubleStream.of(weights).sum();
        Arrays.setAll(weights, i -> weights[i] / total);
        return new Listed(
                Start.of(List.of("high", "low"), states, weights),
                joint.accuracy().plus(Accuracy.estimate(error)));
    }

    private double meanHigh() {
        double[] phases = qbd.phaseDistribution();
        return IntStream.range(0, phases.length)
                .mapToDouble(high -> high * phases[high])
                .sum();
    }

    private static String digits(double value) {
        return Numbers.format(
                Double.isFinite(value) ? Double.parseDouble(String.format(Locale.ROOT, "%.9e", value)) : value);
    }
}
