package org.transiq.core.internal.method;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.core.internal.schedule.Curves;
import org.transiq.core.internal.sweep.Generator;

/** Evaluates a generator's curves, and keeps the tables of rates that passes use. */
final class RateTables {
    private final Generator generator;
    private final Curve[] curves;
    private final Curve all;
    private final double[] factors;
    private final double[] range = new double[2];
    private final List<double[]> tables = new ArrayList<>();
    private int lent;

    RateTables(Generator generator) {
        this.generator = generator;
        curves = generator.curves().toArray(Curve[]::new);
        all = Curves.together(generator.curves());
        factors = new double[curves.length];
    }

    /** Returns a curve that breaks, moves and oscillates wherever a rate or a reward does. */
    Curve all() {
        return all;
    }

    /** Returns a curve that has no polynomial with a known remainder on a piece, if there is one. */
    @Nullable
    Curve withoutPolynomial(Piece piece) {
        for (Curve curve : curves) {
            if (!curve.hasSeries(piece.anchor)) {
                return curve;
            }
        }
        return null;
    }

    /** Returns the factors at a time of the anchor's piece, in an array that is reused. */
    double[] factors(double time, double anchor) {
        for (int i = 0; i < curves.length; i++) {
            factors[i] = checked(i, curves[i].value(time, anchor));
        }
        return factors;
    }

    /** Returns the largest exit rate of a piece whose rates stand still. */
    double largestExitRate(double anchor) {
        return generator.largestExitRate(factors(anchor, anchor));
    }

    /** Returns a bound on the exit rates from one time to just before another. Refuses a rate that turns negative. */
    double largestExitRate(double from, double to) {
        double last = Math.max(from, Math.nextDown(to));
        for (int i = 0; i < generator.rateCurves(); i++) {
            curves[i].enclose(from, last, range);
            if (!(range[0] >= 0)) {
                checked(i, curves[i].lowest(from, last));
            }
            factors[i] = checked(i, curves[i].peak(from, last));
        }
        return generator.largestExitRate(factors);
    }

    /** Returns a state with the rate that {@link #largestExitRate} has just returned. */
    int fastestState() {
        return generator.fastestState(factors);
    }

    /** Lends a table of the rates at a time until {@link #takeBackAll}. */
    double[] table(double time, double anchor) {
        return table(factors(time, anchor));
    }

    double[] table(double[] values) {
        if (lent == tables.size()) {
            tables.add(new double[generator.tableSize()]);
        }
        double[] table = tables.get(lent++);
        generator.fill(table, values);
        return table;
    }

    void takeBackAll() {
        lent = 0;
    }

    private double checked(int curve, double value) {
        if (curve < generator.rateCurves()) {
            return curves[curve].asRate(value);
        }
        if (!Double.isFinite(value)) {
            throw new InputException("the schedule " + curves[curve].label() + " reaches " + Numbers.brief(value)
                    + ", but a reward must be finite");
        }
        return value;
    }
}
