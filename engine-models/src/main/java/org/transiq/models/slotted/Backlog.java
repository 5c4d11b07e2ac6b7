package org.transiq.models.slotted;

import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.transiq.core.Limits;

/** What the generating functions need to know of the start. Immutable. */
final class Backlog {
    /** The law of u1 + u2. */
    final Masses total;
    /** The law of u1. */
    final Masses class1;
    /** E[u2; u1 = i], by i. */
    final Masses class2Beside;
    /** P(u1 = i, u2 = 0), by i. */
    final Masses class1Alone;
    /** P(u1 = 0, u2 = 1). */
    final double lastOfClass2;

    final Contents contents;

    Backlog(Pairs start) {
        long[] firstRange = {Long.MAX_VALUE, 0};
        long[] totalRange = {Long.MAX_VALUE, 0};
        start.forEach((first, second, probability) -> {
            widen(firstRange, first);
            widen(totalRange, (long) first + second);
        });
        double[] totals = room(totalRange);
        double[] firsts = room(firstRange);
        double[] beside = room(firstRange);
        double[] alone = room(firstRange);
        start.forEach((first, second, probability) -> {
            int place = (int) (first - firstRange[0]);
            totals[(int) (first - totalRange[0] + second)] += probability;
            firsts[place] += probability;
            beside[place] += second * probability;
            alone[place] += second == 0 ? probability : 0;
        });
        total = new Masses(totalRange[0], totals);
        class1 = new Masses(firstRange[0], firsts);
        class2Beside = new Masses(firstRange[0], beside);
        class1Alone = new Masses(firstRange[0], alone);
        lastOfClass2 = total.at(1) - class1Alone.at(1);
        double mean2 = DoubleStream.of(beside).sum();
        contents = new Contents(
                marginal(total),
                marginal(class1),
                new Contents.Marginal(
                        DoubleStream.of(alone).sum(),
                        mean2,
                        start.mean((first, second) -> (second - mean2) * (second - mean2))),
                0);
    }

    private static Contents.Marginal marginal(Masses law) {
        double mean = LongStream.rangeClosed(law.first(), law.last())
                .mapToDouble(count -> count * law.at(count))
                .sum();
        double variance = LongStream.rangeClosed(law.first(), law.last())
                .mapToDouble(count -> (count - mean) * (count - mean) * law.at(count))
                .sum();
        return new Contents.Marginal(law.at(0), mean, variance);
    }

    private static void widen(long[] range, long value) {
        range[0] = Math.min(range[0], value);
        range[1] = Math.max(range[1], value);
    }

    private static double[] room(long[] range) {
        Limits.requireMemory(128.0 * (range[1] - range[0]), "the start");
        return new double[(int) (range[1] - range[0] + 1)];
    }
}
