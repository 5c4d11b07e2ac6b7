package org.transiq.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;

/** Evaluates a generator's curves, and keeps the tables of rates that passes use. */
final class Rates {
    /** A computed rate that touches zero may miss it by rounding. */
    private static final double ROUNDING = 1e-15;

    private final Generator generator;
    private final Curve[] curves;
    private final double[] factors;
    private final List<double[]> tables = new ArrayList<>();

    Rates(Generator generator) {
        this.generator = generator;
        curves = generator.curves().toArray(Curve[]::new);
        factors = new double[curves.length];
    }

    /** Refuses, before any work, a rate that will turn negative. */
    void validate(double from, double to) {
        for (int i = 0; i < generator.rateCurves(); i++) {
            checked(i, curves[i].lowest(from, Math.max(from, Math.nextDown(to))));
        }
    }

    double nextBreak(double time) {
        double next = Double.POSITIVE_INFINITY;
        for (Curve curve : curves) {
            next = Math.min(next, curve.nextBreak(time));
        }
        return next;
    }

    boolean isFlat(double anchor) {
        for (Curve curve : curves) {
            if (!curve.isFlat(anchor)) {
                return false;
            }
        }
        return true;
    }

    double shortestPeriod() {
        return Stream.of(curves).mapToDouble(Curve::period).min().orElseThrow();
    }

    double breaks(double from, double to) {
        return Stream.of(curves)
                .mapToDouble(curve -> curve.breaks(from, to))
                .max()
                .orElseThrow();
    }

    /** Returns the factors at a time of the anchor's piece, in an array that is reused. */
    double[] factors(double time, double anchor) {
        for (int i = 0; i < curves.length; i++) {
            factors[i] = checked(i, curves[i].value(time, anchor));
        }
        return factors;
    }

    /** Returns a bound on the exit rates from one time to just before another. */
    double largestExitRate(double from, double to) {
        for (int i = 0; i < generator.rateCurves(); i++) {
            factors[i] = checked(i, curves[i].highest(from, Math.max(from, Math.nextDown(to))));
        }
        return generator.largestExitRate(factors);
    }

    double[] table(int slot, double time, double anchor) {
        return table(slot, factors(time, anchor));
    }

    double[] table(int slot, double[] values) {
        while (tables.size() <= slot) {
            tables.add(new double[generator.tableSize()]);
        }
        double[] table = tables.get(slot);
        generator.fill(table, values);
        return table;
    }

    private double checked(int curve, double value) {
        boolean rate = curve < generator.rateCurves();
        if (!Double.isFinite(value) || (rate && value < -ROUNDING)) {
            throw new InputException("the schedule " + curves[curve].label() + " reaches " + Numbers.brief(value)
                    + ", but " + (rate ? "a rate must be finite and not negative" : "a reward must be finite"));
        }
        return rate ? Math.max(0, value) : value;
    }
}
