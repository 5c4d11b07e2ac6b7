package org.transiq.core.internal;

/**
 * Appends the four passes of a classical Runge-Kutta step to a sweep. It works in the start vector and in vectors 1
 * to 3.
 *
 * <p>Each stage is y = p + c·h·A·y′, one fused product. The weighted sum of the slopes need not be stored, as the
 * stage vectors determine it. While the rates stand still the step is a polynomial in A, and Horner's rule gives it
 * with one vector less.
 */
final class Rk4Step {
    /** RK4 is stable while the step times the largest exit rate is at most this. */
    static final double STABILITY_LIMIT = 1.39;

    private Rk4Step() {}

    static void addConstant(Run run, double[] table, double h, double[] p, double[] result) {
        Sweep sweep = run.sweep();
        double[] first = run.vectors().get(1);
        double[] second = run.vectors().get(2);
        sweep.add(table, h / 4, p, p, first);
        sweep.add(table, h / 3, first, p, second);
        sweep.add(table, h / 2, second, p, first);
        sweep.add(table, h, first, p, result);
    }

    static void addVarying(
            Run run, double[] start, double[] middle, double[] end, double h, double[] p, double[] result) {
        Sweep sweep = run.sweep();
        double[] first = run.vectors().get(1);
        double[] second = run.vectors().get(2);
        double[] third = run.vectors().get(3);
        sweep.add(start, h / 2, p, p, first);
        sweep.add(middle, h / 2, first, p, second);
        sweep.add(middle, h, second, p, third);
        sweep.add(end, h / 6, third, result, result).blendFirst(p, first, second);
    }
}
