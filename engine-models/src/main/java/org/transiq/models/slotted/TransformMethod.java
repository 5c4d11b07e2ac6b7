package org.transiq.models.slotted;

import java.util.function.DoubleFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.State;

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
        Limits.requireMemory(24.0 * times.size() * (SlotMeasures.NAMES.size() + 1), "the table");
        this.inlets = inlets;
        this.times = times;
        this.options = options;
        magnification = Math.pow(1000 + Math.min(MOST_SLOTS, times.last() * (1 + inlets.load())), 4);
        negligible = Math.min(1e-30, options.tolerance() / 1000 / magnification);
    }

    /** Runs from a start. The chain is needed only for one that lists or weights its states. */
    Table run(SlottedStart start, Supplier<Chain> chain) {
        if (start.is("steady")) {
            return tabulate(slot -> Equilibrium.of(inlets), () -> 0, Accuracy.EXACT);
        }
        if (start.is("fifo-steady")) {
            return from(start.fifoSteady(negligible, options), Accuracy.EXACT, UnaryOperator.identity());
        }
        if (start.given().name().isPresent() || start.given().state().isPresent()) {
            return fromState(start.packets("u1"), start.packets("u2"));
        }
        Distribution given = start.given().resolve(chain.get(), options);
        return from(new ListedLaw(lawOf(given)), given.accuracy(), UnaryOperator.identity());
    }

    /** Packets too far back to be sent in time are added only to the means, lest variances lose digits to them. */
    private Table fromState(int u1, int u2) {
        int reached1 = (int) Math.min(u1, times.last() + 2);
        int reached2 = (int) Math.min(u2, times.last() + 2);
        return from(
                JointLaw.point(reached1, reached2), Accuracy.EXACT, each -> each.plus(u1 - reached1, u2 - reached2));
    }

    private Table from(JointLaw start, Accuracy ofStart, UnaryOperator<SlotMeasures> completion) {
        StartLaws backlog = new StartLaws(start);
        options.limits().require(Limits.Kind.WORK, work((double) backlog.total.last()), "the method transform");
        Recursion recursion = new Recursion(inlets, backlog, negligible);
        return tabulate(
                slot -> completion.apply(contentsAt(recursion, slot)),
                recursion::slot,
                ofStart.plus(Accuracy.estimate(negligible * magnification)));
    }

    private SlotMeasures contentsAt(Recursion recursion, double slot) {
        while (recursion.slot() < slot && !recursion.isSettled()) {
            if (recursion.slot() % SLOTS_BETWEEN_CHECKS == 0) {
                options.reportProgress(recursion.slot() / times.last());
            }
            recursion.advance();
        }
        return recursion.isSettled() ? Equilibrium.of(inlets) : recursion.contents();
    }

    private Table tabulate(DoubleFunction<SlotMeasures> contents, LongSupplier steps, Accuracy accuracy) {
        Table.Builder table = Table.builder(ResultTables.columns("k", SlotMeasures.NAMES));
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

    private static JointLaw lawOf(Distribution distribution) {
        return visitor -> {
            for (int index = 0; index < distribution.chain().size(); index++) {
                if (distribution.probability(index) > 0) {
                    State state = distribution.chain().state(index);
                    visitor.visit(state.get(0), state.get(1), distribution.probability(index));
                }
            }
        };
    }
}
