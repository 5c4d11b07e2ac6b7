package org.transiq.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Options;
import org.transiq.sparse.CsrGenerator;
import org.transiq.sparse.Propagator;

/** A controller that changes a rate after each step, beside one long run and a loop written by hand. */
final class ControlTargets {
    private static final double STEP = 0.1;
    private static final double STATE_STEPS_PER_LAP = 2e7;
    private static final int ROUNDS = 15;

    private final int size;
    private final int steps;
    private final int[] rowStarts;
    private final int[] columns;
    private final double[] rates;
    private final BitSet arrivals = new BitSet();
    private final double[] uniform;

    /** Two queues in tandem, with the diagonal last in each row. */
    private ControlTargets(int side) {
        size = side * side;
        steps = (int) (STATE_STEPS_PER_LAP / size);
        rowStarts = new int[size + 1];
        IntStream.Builder targets = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (int state = 0, entry = 0; state < size; rowStarts[++state] = ++entry) {
            boolean[] possible = {state / side < side - 1, state >= side && state % side < side - 1, state % side > 0};
            int[] offsets = {side, 1 - side, -1};
            double exit = 0;
            for (int move = 0; move < offsets.length; move++) {
                if (possible[move]) {
                    arrivals.set(entry++, move == 0);
                    targets.add(state + offsets[move]);
                    values.add(1 + 0.1 * move);
                    exit += 1 + 0.1 * move;
                }
            }
            targets.add(state);
            values.add(-exit);
        }
        columns = targets.build().toArray();
        rates = values.build().toArray();
        uniform = DoubleStream.generate(() -> 1.0 / size).limit(size).toArray();
    }

    static void run() {
        new ControlTargets(20).compare();
        new ControlTargets(317).compare();
    }

    private void compare() {
        CsrGenerator q = CsrGenerator.of(rowStarts, columns, rates).withGroup("arrival", arrivals);
        Options options = Options.defaults().withThreads(1).withStep(STEP);
        double[][] alternatives = {throttled(0.8), throttled(0.9)};
        // One propagator serves the long run too, as the alignment of small vectors changes their speed by a fifth.
        Propagator scaled = new Propagator(q, options);
        Propagator set = new Propagator(q, options);
        double[] byHand = new double[size];
        Runnable scaling = () -> control(scaled, step -> scaled.scale("arrival", step % 2 == 0 ? 0.8 : 0.9));
        IntConsumer setRates = step -> set.setRates(alternatives[step % 2]);
        double[] seconds = Timing.best(
                ROUNDS,
                () -> {
                    scaled.reset(0, uniform);
                    scaled.advanceTo(steps * STEP);
                },
                scaling,
                () -> control(set, setRates),
                () -> stepByHand(alternatives, byHand));
        double[] ours = new double[size];
        for (Propagator each : List.of(scaled, set)) {
            each.copyInto(ours);
            Report.requireAgreement(
                    "the controller",
                    Stepper.checksum(i -> ours[i], size),
                    Stepper.checksum(i -> byHand[i], size),
                    1e-10);
        }
        String[] names = {"a step inside one long run", "scale and step", "setRates and step", "the loop by hand"};
        for (int i = 0; i < names.length; i++) {
            Report.figure(size + " states: " + names[i], seconds[i] * 1e9 / steps / size, "ns");
        }
        Report.atMost("  scale and step, against the long run", seconds[1] / seconds[0], 1.5);
        if (size >= 100_000) {
            Report.atLeast("  speed of scale and step, against the loop", seconds[3] / seconds[1], 7);
        }
        Report.atLeast("  speed of setRates and step, against the loop", seconds[3] / seconds[2], 1);
        Report.figure("  allocated by scale and step", garbage(scaled, step -> scaled.scale("arrival", step % 2)), "B");
        Report.figure("  allocated by setRates and step", garbage(set, setRates), "B");
    }

    private void control(Propagator propagator, IntConsumer change) {
        propagator.reset(0, uniform);
        for (int step = 0; step < steps; step++) {
            change.accept(step);
            propagator.step(STEP);
        }
    }

    private double garbage(Propagator propagator, IntConsumer change) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        control(propagator, change);
        long before = threads.getCurrentThreadAllocatedBytes();
        control(propagator, change);
        return (double) (threads.getCurrentThreadAllocatedBytes() - before);
    }

    private double[] throttled(double factor) {
        double[] changed = rates.clone();
        for (int row = 0; row < size; row++) {
            if (arrivals.get(rowStarts[row])) {
                changed[rowStarts[row + 1] - 1] += (1 - factor) * rates[rowStarts[row]];
                changed[rowStarts[row]] *= factor;
            }
        }
        return changed;
    }

    /** Textbook RK4. It is spared the time of changing the rates, which are ready. */
    private void stepByHand(double[][] alternatives, double[] p) {
        double[] stage = new double[size];
        double[] slope = new double[size];
        double[] sum = new double[size];
        System.arraycopy(uniform, 0, p, 0, size);
        for (int step = 0; step < steps; step++) {
            System.arraycopy(p, 0, sum, 0, size);
            for (int k = 0; k < 4; k++) {
                multiply(alternatives[step % 2], k == 0 ? p : stage, slope);
                double weight = STEP / (k % 3 == 0 ? 6 : 3);
                double reach = k < 2 ? STEP / 2 : STEP;
                for (int i = 0; i < size; i++) {
                    sum[i] += weight * slope[i];
                    stage[i] = p[i] + reach * slope[i];
                }
            }
            System.arraycopy(sum, 0, p, 0, size);
        }
    }

    private void multiply(double[] values, double[] x, double[] out) {
        Arrays.fill(out, 0);
        for (int row = 0; row < size; row++) {
            double mass = x[row];
            for (int entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
                out[columns[entry]] += values[entry] * mass;
            }
        }
    }
}
