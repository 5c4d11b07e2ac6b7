package org.transiq.models.slotted;

import java.util.function.DoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;

/** Tabulates the queue by its generating functions, without ever forming the joint distribution. */
final class TransformMethod {
    private static final int SLOTS_BETWEEN_CHECKS = 256;
    /** No run that the limits allow goes through more slots than this before it settles. */
    private static final double MOST_SLOTS = 1e12;

    private final Inlets inlets;
    private final Times times;
    private final Options options;
    private final long began = System.nanoTime();
    /** How much a probability that is left out may grow on its way through the sums into a variance. */
    private final double magnification;

    private final double negligible;

    TransformMethod(Inlets inlets, Times times, Options options) {
        options.limits().require(Limits.Kind.ROWS, times.size(), "the table");
        Limits.requireMemory(24.0 * times.size() * (Contents.NAMES.size() + 1), "the table");
        this.inlets = inlets;
        this.times = times;
        this.options = options;
        magnification = Math.pow(1000 + Math.min(MOST_SLOTS, times.last() * (1 + inlets.load())), 4);
        negligible = Math.min(1e-30, options.tolerance() / 1000 / magnification);
    }

    /** Returns the probability that a start may leave out. */
    double negligible() {
        return negligible;
    }

    Table fromSteadyState() {
        return tabulate(slot -> Equilibrium.of(inlets), () -> 0, Accuracy.EXACT);
    }

    /** Packets that cannot be reached in time only add to the means. Set aside, they cost the variances no digits. */
    Table fromState(int u1, int u2) {
        int reached1 = (int) Math.min(u1, times.last() + 2);
        int reached2 = (int) Math.min(u2, times.last() + 2);
        return from(Pairs.point(reached1, reached2), Accuracy.EXACT, each -> each.plus(u1 - reached1, u2 - reached2));
    }

    Table from(Pairs start, Accuracy ofStart) {
        return from(start, ofStart, UnaryOperator.identity());
    }

    private Table from(Pairs start, Accuracy ofStart, UnaryOperator<Contents> completion) {
        Backlog backlog = new Backlog(start);
        options.limits().require(Limits.Kind.WORK, work((double) backlog.total.last()), "the method transform");
        Recursion recursion = new Recursion(inlets, backlog, negligible);
        return tabulate(
                slot -> completion.apply(contentsAt(recursion, slot)),
                recursion::slot,
                ofStart.plus(Accuracy.estimate(negligible * magnification)));
    }

    private Contents contentsAt(Recursion recursion, double slot) {
        while (recursion.slot() < slot && !recursion.isSettled()) {
            if (recursion.slot() % SLOTS_BETWEEN_CHECKS == 0) {
                options.reportProgress(recursion.slot() / times.last());
            }
            recursion.advance();
        }
        return recursion.isSettled() ? Equilibrium.of(inlets) : recursion.contents();
    }

    private Table tabulate(DoubleFunction<Contents> contents, LongSupplier steps, Accuracy accuracy) {
        Table.Builder table = Table.builder(
                Stream.concat(Stream.of("k"), Contents.NAMES.stream()).toList());
        for (int row = 0; row < times.size(); row++) {
            options.checkCancelled();
            table.add(times.get(row)).addAll(contents.apply(times.get(row)).values());
        }
        return table.build(accuracy, Statistics.since(began, Method.TRANSFORM.toString(), 0, steps.getAsLong()));
    }

    /** Each slot has a fixed cost; one in which a queue is undecided also sums over arrivals and earlier slots. */
    private double work(double backlog) {
        double undecided = undecidedSlots(inlets.load(), backlog);
        double slots = inlets.load() < 1 ? undecided : times.last();
        double summed = undecided + undecidedSlots(inlets.lambda1(), backlog);
        double window = 2 * Math.sqrt(-2 * Math.log(negligible) * summed);
        double memory = undecidedSlots(inlets.load(), 0) + undecidedSlots(inlets.lambda1(), 0);
        return Math.min(Double.MAX_VALUE, 400 * slots + summed * (40 * window + 2 * memory));
    }

    /** Returns about how long it takes until a queue has surely settled, or surely run away. */
    private double undecidedSlots(double rate, double backlog) {
        double gap = Math.abs(1 - rate);
        double spread = -2 * Math.log(negligible) * (inlets.variance(rate) + gap);
        return gap == 0 ? times.last() : Math.min(times.last(), ((rate < 1 ? backlog : 0) + spread / gap) / gap);
    }
}
