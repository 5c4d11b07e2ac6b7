package org.transiq.models.slotted;

/** The closed forms of the steady state. */
final class Equilibrium {
    private static final int NEWTON_STEPS = 100;

    private final Inlets inlets;
    /** The second and third factorial moments of a stream of arrivals, over the same powers of its rate. */
    private final double pairs;

    private final double triples;

    private Equilibrium(Inlets inlets) {
        this.inlets = inlets;
        pairs = 1 - 1 / inlets.count();
        triples = pairs * (1 - 2 / inlets.count());
    }

    static SlotMeasures of(Inlets inlets) {
        Equilibrium forms = new Equilibrium(inlets);
        return new SlotMeasures(forms.unhindered(inlets.load()), forms.unhindered(inlets.lambda1()), forms.class2(), 0);
    }

    /** The total and class 1 each form a queue that has the server to itself. */
    private SlotMeasures.Marginal unhindered(double rate) {
        double waiting = pairs * rate * rate / (2 * (1 - rate));
        double variance =
                inlets.variance(rate) + waiting + waiting * waiting + triples * Math.pow(rate, 3) / (3 * (1 - rate));
        return new SlotMeasures.Marginal(1 - rate, rate + waiting, variance);
    }

    private SlotMeasures.Marginal class2() {
        double lambda1 = inlets.lambda1();
        double lambda2 = inlets.lambda2();
        double load = inlets.load();
        if (lambda2 == 0) {
            return new SlotMeasures.Marginal(1, 0, 0);
        }
        // The factorial moments of the class-2 arrivals in a busy period of class 1, the last two over the first.
        double free = 1 - lambda1;
        double first = lambda2 / free;
        double second = pairs * first / free;
        double third = (triples * first * first + 3 * pairs * lambda1 * first * second) / free;
        double odds = lambda2 / (1 - load);
        double variance = inlets.variance(lambda2)
                + spread(second, third)
                - spread(pairs * lambda2, triples * lambda2 * lambda2)
                - spread(-second * odds, -third * odds);
        double mean = lambda2 * (1 + pairs * (load + lambda1 - load * lambda1) / (2 * (1 - load) * free));
        double any = inlets.any(lambda2);
        double anyInBusyPeriod = anyInBusyPeriod();
        double empty = (1 - load) * (1 - any) / (1 - anyInBusyPeriod) * (anyInBusyPeriod / any);
        return new SlotMeasures.Marginal(empty, mean, variance);
    }

    /** Returns what a factor of the generating function adds to the variance, from the ratios of its derivatives. */
    private static double spread(double second, double third) {
        return third / 3 + second / 2 - second * second / 4;
    }

    /** Solves x = any(λ₁x + λ₂) by Newton's method, which falls to the root from above as the function is concave. */
    private double anyInBusyPeriod() {
        double root = inlets.lambda2() / (1 - inlets.lambda1());
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double rate = inlets.lambda1() * root + inlets.lambda2();
            double slope = inlets.lambda1() * (1 - inlets.any(rate)) / (1 - rate / inlets.count());
            double next = root - (root - inlets.any(rate)) / (1 - slope);
            if (!(next < root)) {
                break;
            }
            root = next;
        }
        return root;
    }
}
