package org.transiq.core.internal.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.internal.sweep.Sweep;

/**
 * Appends the four passes of classical Runge-Kutta steps to a sweep.
 *
 * <p>Each stage is y = p + c·h·A·y′, one fused product. The weighted sum of the slopes need not be stored, as the
 * stage vectors determine it. While the rates stand still the step is a polynomial in A, and Horner's rule gives it
 * with one vector less.
 */
final class Rk4Step {
    /** RK4 is stable while the step times the largest exit rate is at most this. */
    static final double STABILITY_LIMIT = 1.39;

    private final RunContext run;
    private double[] first = {};
    private double[] second = {};
    private double[] third = {};

    Rk4Step(RunContext run) {
        this.run = run;
    }

    static InputException unstable(String step, double rate, String place) {
        double safe = BigDecimal.valueOf(STABILITY_LIMIT / rate)
                .round(new MathContext(4, RoundingMode.DOWN))
                .doubleValue();
        return new InputException(step + " is unstable: the largest exit rate is " + Numbers.brief(rate) + place
                + ", so the largest safe step is " + Numbers.format(safe));
    }

    /** Takes back all vectors and tables, and borrows those of the stages. */
    void prepare(Piece piece) {
        run.rates().takeBackAll();
        run.vectors().takeBackAll();
        first = run.vectors().borrow();
        second = run.vectors().borrow();
        third = piece.flat ? second : run.vectors().borrow();
    }

    /** Appends equal steps of the current vector, after taking back all vectors and tables. */
    void addSteps(Piece piece, double from, double h, int count) {
        prepare(piece);
        add(piece, from, h, count, run.vectors().current(), run.vectors().current());
    }

    /** Appends equal steps from one vector to another, which may be the same. */
    void add(Piece piece, double from, double h, int count, double[] p, double[] result) {
        double[] start = run.rates().table(from, piece.anchor);
        for (int step = 0; step < count; step++) {
            if (piece.flat) {
                addConstant(start, h, step == 0 ? p : result, result);
            } else {
                double[] middle = run.rates().table(from + (step + 0.5) * h, piece.anchor);
                double[] end = run.rates().table(from + (step + 1) * h, piece.anchor);
                addVarying(start, middle, end, h, step == 0 ? p : result, result);
                start = end;
            }
        }
    }

    private void addConstant(double[] table, double h, double[] p, double[] result) {
        Sweep sweep = run.sweep();
        sweep.add(table, h / 4, p, p, first);
        sweep.add(table, h / 3, first, p, second);
        sweep.add(table, h / 2, second, p, first);
        sweep.add(table, h, first, p, result);
    }

    private void addVarying(double[] start, double[] middle, double[] end, double h, double[] p, double[] result) {
        Sweep sweep = run.sweep();
        sweep.add(start, h / 2, p, p, first);
        sweep.add(middle, h / 2, first, p, second);
        sweep.add(middle, h, second, p, third);
        sweep.add(end, h / 6, third, result, result).blendFirst(p, first, second);
    }
}
