package org.transiq.models.feedback;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cycle analysis written out as it is defined, on fixed arrays and with no shortcut, for small loops. */
final class PlainCycle {
    private static final int QUEUE = 400;

    private final FeedbackLoop loop;
    private final int levels;
    private final int period;
    /** By index, slots and count, the probability of that many arrivals. */
    private final double[][][] counts;

    final Map<CycleInstant, double[]> index = new EnumMap<>(CycleInstant.class);
    final Map<CycleInstant, double[]> queue = new EnumMap<>(CycleInstant.class);

    PlainCycle(FeedbackLoop loop, int levels) {
        this.loop = loop;
        this.levels = levels;
        period = loop.service() * loop.interval();
        counts = new double[levels + 1][][];
        for (int k = 1; k <= levels; k++) {
            counts[k] = counts(loop.law().gap(k));
        }
        double[] atClearing = new double[levels + 1];
        atClearing[levels / 2] = 1;
        for (double change = 1; change > 1e-12; ) {
            double[] before = atClearing;
            index.put(CycleInstant.T1, before);
            delay(CycleInstant.T1, CycleInstant.T2, loop.low(), true);
            index.put(CycleInstant.T3, ramp(CycleInstant.T2, CycleInstant.MIN, false));
            delay(CycleInstant.T3, CycleInstant.T4, loop.high(), false);
            double[] after = ramp(CycleInstant.T4, CycleInstant.MAX, true);
            change = IntStream.rangeClosed(1, levels)
                    .mapToDouble(k -> Math.abs(after[k] - before[k]))
                    .sum();
            atClearing = after;
        }
    }

    private double[][] counts(IntegerLaw gap) {
        double[] gaps = new double[period + 1];
        double[] arrival = new double[period + 1];
        double atLeast = 1;
        for (int slot = 1; slot <= period; slot++) {
            gaps[slot] = gap.probability(slot);
            arrival[slot] = atLeast / gap.mean();
            atLeast -= gaps[slot];
        }
        double[][] laws = new double[period + 1][period + 1];
        Stream.of(laws).forEach(law -> law[0] = 1);
        for (int count = 1; count <= period; count++) {
            double reached = 0;
            for (int slot = 1; slot <= period; slot++) {
                reached += arrival[slot];
                laws[slot][count - 1] -= reached;
                laws[slot][count] += reached;
            }
            arrival = convolve(arrival, gaps);
        }
        return laws;
    }

    private int after(int start, int messages, boolean congested) {
        double setting = start;
        for (int message = 0; message < messages; message++) {
            setting = loop.law().next(setting, congested);
        }
        return (int) Math.round(setting);
    }

    private void delay(CycleInstant from, CycleInstant to, int threshold, boolean congested) {
        double[] indices = new double[levels + 1];
        double[] lengths = new double[QUEUE];
        for (int k = 1; k <= levels; k++) {
            double weight = index.get(from)[k] / period;
            for (int t = loop.delay() + 1; weight > 0 && t <= loop.delay() + period; t++) {
                int stale = (t - 1) / period;
                double[] arrivals = counts[k][t - stale * period];
                for (int message = 1; message <= stale; message++) {
                    arrivals = convolve(arrivals, counts[after(k, message, congested)][period]);
                }
                indices[after(k, stale, congested)] += weight;
                addShifted(lengths, weight, arrivals, threshold - t / loop.service());
            }
        }
        index.put(to, indices);
        queue.put(to, lengths);
    }

    private double[] ramp(CycleInstant from, CycleInstant extreme, boolean congested) {
        double[] crossing = new double[levels + 1];
        index.put(extreme, new double[levels + 1]);
        queue.put(extreme, new double[QUEUE]);
        for (int k = 1; k <= levels; k++) {
            double weight = index.get(from)[k];
            double[] lengths = queue.get(from).clone();
            boolean turned = false;
            for (int j = 1; weight > 1e-16; j++) {
                int now = after(k, j, congested);
                double drift = loop.law().gap(now).mean() - loop.service();
                if (!turned && (congested ? drift > 1e-9 : drift < -1e-9)) {
                    turned = true;
                    index.get(extreme)[after(k, j - 1, congested)] += index.get(from)[k];
                    addShifted(queue.get(extreme), index.get(from)[k], lengths, 0);
                }
                Arrays.fill(lengths, congested ? 0 : loop.high(), congested ? loop.low() + 1 : QUEUE, 0);
                double[] next = new double[QUEUE];
                addShifted(
                        next,
                        1 / DoubleStream.of(lengths).sum(),
                        convolve(lengths, counts[now][period]),
                        -loop.interval());
                lengths = next;
                double crossed = Arrays.stream(next, congested ? 0 : loop.high(), congested ? loop.low() + 1 : QUEUE)
                        .sum();
                crossing[now] += weight * crossed;
                weight *= 1 - crossed;
            }
        }
        return crossing;
    }

    private static void addShifted(double[] sum, double weight, double[] law, int shift) {
        for (int value = 0; value < law.length && value + shift < QUEUE; value++) {
            sum[Math.max(0, value + shift)] += weight * law[value];
        }
    }

    private static double[] convolve(double[] first, double[] second) {
        double[] sum = new double[Math.min(2 * QUEUE, first.length + second.length)];
        for (int i = 0; i < first.length; i++) {
            for (int j = 0; first[i] != 0 && j < second.length && i + j < sum.length; j++) {
                sum[i + j] += first[i] * second[j];
            }
        }
        return sum;
    }
}
