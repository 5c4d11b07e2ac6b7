package org.transiq.sparse.internal.longrun;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.sparse.internal.linear.BlockSolver;
import org.transiq.sparse.internal.linear.Components;
import org.transiq.sparse.internal.linear.Equations;

/** One long-run analysis of a finite chain, component by component. Not thread-safe. */
final class ComponentSolver {
    /** The share of the tolerance that one block may use. */
    private static final double SHARE = 0.25;

    private final Components components;
    private final double[] rates;
    private final Options options;
    private BlockSolver solver;

    /** What the errors of the blocks are multiplied by in the result. */
    private double amplification = 1;

    ComponentSolver(Components components, double[] rates, Options options) {
        this.components = components;
        this.rates = rates;
        this.options = options;
        solver = new BlockSolver(options, SHARE * options.tolerance());
    }

    /** Returns the stationary vector of a chain with one closed class. */
    double[] stationary() {
        double[] limit = new double[components.states()];
        spread(components.closed().nextSetBit(0), 1, limit);
        return limit;
    }

    /** Returns the share of the time that is spent in each state in the long run. */
    double[] limitFrom(double[] start) {
        return withinTolerance(() -> findLimit(start));
    }

    /** Returns, for each state, the long-run average of a value. */
    double[] average(double[] valuePerState, StationaryVectors known) {
        return withinTolerance(() -> findAverage(valuePerState, known));
    }

    /** Returns the probabilities of reaching target states, which have no way out. Only the graph makes them 0 or 1. */
    double[] probability(BitSet target) {
        return withinTolerance(() -> findProbability(target));
    }

    /** Returns the rewards earned until target states, which have no way out; infinity where they may be missed. */
    double[] expectedReward(BitSet target, double[] rewardRates) {
        return withinTolerance(() -> findReward(target, rewardRates));
    }

    /** Returns a bound on the error: in the 1-norm for a distribution, and relative to max(1, |value|) for values. */
    Accuracy accuracy() {
        // Elimination has no error, and an iteration bounds its own by a residual and verified times until the exit.
        return Accuracy.bound(amplification * solver.error());
    }

    String method() {
        return solver.method();
    }

    long steps() {
        return solver.steps();
    }

    /** How the blocks' errors add up shows only in the result, so a second pass may have to ask more of each. */
    private double[] withinTolerance(Supplier<double[]> analysis) {
        double[] result = analysis.get();
        if (accuracy().error() > options.tolerance()) {
            solver = new BlockSolver(options, SHARE * options.tolerance() / (amplification * solver.iterated()));
            result = analysis.get();
        }
        if (accuracy().error() > options.tolerance()) {
            throw new AccuracyException("the tolerance cannot be met: gains and losses cancel and leave an error of "
                    + Numbers.brief(accuracy().error()));
        }
        return result;
    }

    private double[] findLimit(double[] start) {
        BitSet origins = new BitSet();
        IntStream.range(0, start.length).filter(state -> start[state] > 0).forEach(s -> origins.set(components.of(s)));
        BitSet passed = components.reachedFrom(origins);
        BitSet classes = components.closed();
        classes.and(passed);
        passed.andNot(classes);
        double[] limit = new double[start.length];
        if (classes.cardinality() == 1) {
            spread(classes.nextSetBit(0), 1, limit);
            return limit;
        }
        double[] mass = DoubleStream.of(start).map(value -> Math.max(0, value)).toArray();
        for (int component = passed.length() - 1; component >= 0; component = passed.previousSetBit(component - 1)) {
            drain(component, mass);
        }
        classes.stream().forEach(c -> spread(c, DoubleStream.of(gather(c, mass)).sum(), limit));
        return limit;
    }

    private double[] findAverage(double[] valuePerState, StationaryVectors known) {
        BitSet classes = components.closed();
        double[] averages = new double[valuePerState.length];
        classes.stream().forEach(component -> {
            double[] values = gather(component, valuePerState);
            double average = isConstant(values)
                    ? values[0]
                    : mean(values, known.of(component, solver, () -> stationaryOf(component)));
            fill(component, average, averages);
        });
        double largest = DoubleStream.of(valuePerState).map(Math::abs).max().orElse(0);
        double[] result = signedValues(classes, averages, new double[averages.length]);
        amplification = Math.max(amplification, largest);
        return result;
    }

    private double[] findProbability(BitSet target) {
        BitSet mayHit = components.leadingTo(componentsOf(target));
        BitSet mayMiss = mayMiss(target);
        double[] values = new double[components.states()];
        BitSet known = new BitSet();
        for (int component = 0; component < components.count(); component++) {
            known.set(component, !(mayHit.get(component) && mayMiss.get(component)));
            fill(component, mayMiss.get(component) ? 0 : 1, values);
        }
        complete(known, values, new double[values.length]);
        for (int state = 0; state < values.length; state++) {
            if (!known.get(components.of(state))) {
                values[state] = Math.max(Double.MIN_VALUE, Math.min(values[state], Math.nextDown(1.0)));
            }
        }
        return values;
    }

    private double[] findReward(BitSet target, double[] rewardRates) {
        BitSet mayMiss = mayMiss(target);
        BitSet known = componentsOf(target);
        known.or(mayMiss);
        double[] values = signedValues(known, new double[rewardRates.length], rewardRates);
        mayMiss.stream().forEach(component -> fill(component, Double.POSITIVE_INFINITY, values));
        return values;
    }

    private BitSet mayMiss(BitSet target) {
        BitSet others = components.closed();
        others.andNot(componentsOf(target));
        return components.leadingTo(others);
    }

    private BitSet componentsOf(BitSet states) {
        BitSet found = new BitSet();
        states.stream().forEach(state -> found.set(components.of(state)));
        return found;
    }

    /** Solves for gains and for losses apart, so that the only subtraction is the last. */
    private double[] signedValues(BitSet known, double[] given, double[] rewardRates) {
        double[] gains = complete(known, part(given, 1), part(rewardRates, 1));
        double[] losses = complete(known, part(given, -1), part(rewardRates, -1));
        for (int state = 0; state < gains.length; state++) {
            double size = 2 + gains[state] + losses[state];
            if (!Double.isFinite(size)) {
                throw overflow();
            }
            gains[state] -= losses[state];
            amplification = Math.max(amplification, size / Math.max(1, Math.abs(gains[state])));
        }
        return gains;
    }

    private static AccuracyException overflow() {
        return new AccuracyException("an expected reward is finite, but beyond the largest double, 1.8e308");
    }

    private static double[] part(double[] values, int sign) {
        return DoubleStream.of(values).map(value -> Math.max(0, sign * value)).toArray();
    }

    /** Extends the values of the known components, which include all closed ones, to the others. */
    private double[] complete(BitSet known, double[] values, double[] rewardRates) {
        for (int next = known.nextClearBit(0); next < components.count(); next = known.nextClearBit(next + 1)) {
            double[] source = gather(next, rewardRates);
            boolean unrewarded = source[0] == 0 && isConstant(source);
            double[] range = {Double.POSITIVE_INFINITY, 0};
            components.forEachExit(next, (place, target, rate) -> {
                source[place] += rates[rate] * values[target];
                range[0] = Math.min(range[0], values[target]);
                range[1] = Math.max(range[1], values[target]);
            });
            if (range[1] == Double.POSITIVE_INFINITY) {
                throw overflow();
            }
            if (unrewarded && range[0] == range[1]) {
                fill(next, range[0], values);
            } else {
                scatter(next, collect(next, source), 1, values);
            }
        }
        return values;
    }

    /** Moves the mass in a component on to the states by which it leaves. */
    private void drain(int component, double[] mass) {
        double[] source = gather(component, mass);
        double[] leaks = leaks(component);
        double[] outflow = source.length == 1 || DoubleStream.of(source).sum() == 0
                ? source
                : solver.solve(
                        new Equations(Equations.Kind.OUTFLOW, components.block(component), rates, leaks, source));
        components.forEachExit(
                component, (place, target, rate) -> mass[target] += outflow[place] * (rates[rate] / leaks[place]));
    }

    private double[] collect(int component, double[] source) {
        double[] leaks = leaks(component);
        return source.length == 1
                ? new double[] {source[0] / leaks[0]}
                : solver.solve(new Equations(Equations.Kind.VALUES, components.block(component), rates, leaks, source));
    }

    private double[] leaks(int component) {
        double[] leaks = new double[components.size(component)];
        components.forEachExit(component, (place, target, rate) -> leaks[place] += rates[rate]);
        return leaks;
    }

    private void spread(int component, double mass, double[] into) {
        scatter(component, stationaryOf(component), mass, into);
    }

    private double[] stationaryOf(int component) {
        return components.size(component) == 1
                ? new double[] {1}
                : solver.stationary(components.block(component), rates);
    }

    private static double mean(double[] values, double[] probabilities) {
        return IntStream.range(0, values.length)
                .mapToDouble(place -> values[place] * probabilities[place])
                .sum();
    }

    private static boolean isConstant(double[] values) {
        for (double value : values) {
            if (value != values[0]) {
                return false;
            }
        }
        return true;
    }

    private double[] gather(int component, double[] from) {
        double[] values = new double[components.size(component)];
        Arrays.setAll(values, place -> from[components.member(component, place)]);
        return values;
    }

    private void scatter(int component, double[] values, double factor, double[] into) {
        for (int place = 0; place < values.length; place++) {
            into[components.member(component, place)] = factor * values[place];
        }
    }

    private void fill(int component, double value, double[] into) {
        for (int place = 0; place < components.size(component); place++) {
            into[components.member(component, place)] = value;
        }
    }
}
