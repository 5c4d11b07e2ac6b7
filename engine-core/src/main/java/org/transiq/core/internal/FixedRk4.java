package org.transiq.core.internal;

import org.jspecify.annotations.Nullable;
import org.transiq.core.Method;

/** RK4 in equal steps, the longest that end on every break and output without exceeding the step asked for. */
final class FixedRk4 implements Stepper {
    /** The tables of one sweep should stay in cache; each step of varying rates needs two. */
    private static final int TABLE_ENTRIES_PER_SWEEP = 1 << 14;

    private final Run run;
    private final double longestStep;

    FixedRk4(Run run, double longestStep) {
        this.run = run;
        this.longestStep = longestStep;
    }

    @Override
    public Method method() {
        return Method.RK4;
    }

    @Override
    public void advance(double from, double to) {
        double anchor = Run.middle(from, to);
        double[] constant = run.rates().isFlat(anchor) ? run.rates().table(0, anchor, anchor) : null;
        for (double now = from; now < to; ) {
            double stop = run.outputs().nextStop(to);
            cover(now, stop, anchor, constant);
            run.outputs().emitDue(stop);
            now = stop;
        }
    }

    private void cover(double from, double to, double anchor, double @Nullable [] constant) {
        long steps = (long) Math.max(1, Math.ceil((to - from) / longestStep * (1 - 1e-12)));
        double h = (to - from) / steps;
        int perSweep = run.sweep().preferredPasses() / 4;
        if (constant == null) {
            perSweep = Math.max(
                    1,
                    Math.min(perSweep, TABLE_ENTRIES_PER_SWEEP / run.generator().tableSize()));
        }
        for (long done = 0; done < steps; done += perSweep) {
            int count = (int) Math.min(perSweep, steps - done);
            if (constant == null) {
                addVaryingSteps(from + done * h, h, count, anchor);
            } else {
                for (int step = 0; step < count; step++) {
                    Rk4Step.addConstant(
                            run,
                            constant,
                            h,
                            run.vectors().current(),
                            run.vectors().current());
                }
            }
            run.ledger().addWork(count, run.sweep().run(), from + (done + count) * h);
            run.trim(count * h);
        }
    }

    private void addVaryingSteps(double from, double h, int count, double anchor) {
        double[] p = run.vectors().current();
        double[] start = run.rates().table(0, from, anchor);
        for (int step = 0; step < count; step++) {
            double[] middle = run.rates().table(2 * step + 1, from + (step + 0.5) * h, anchor);
            double[] end = run.rates().table(2 * step + 2, from + (step + 1) * h, anchor);
            Rk4Step.addVarying(run, start, middle, end, h, p, p);
            start = end;
        }
    }
}
