package org.transiq.core.internal;

import org.transiq.core.Method;

/** Steps a discrete-time chain. */
final class DiscreteSteps implements Stepper {
    private static final int ZERO = 2;

    private final Run run;

    DiscreteSteps(Run run) {
        this.run = run;
    }

    @Override
    public Method method() {
        return Method.DIRECT;
    }

    @Override
    public void advance(double from, double to) {
        StateVectors vectors = run.vectors();
        double[] table = run.rates().table(0, from, from);
        double[] zero = vectors.cleared(ZERO);
        for (double now = from; now < to; ) {
            int count =
                    (int) Math.min(run.sweep().preferredPasses(), run.outputs().nextStop(to) - now);
            for (int step = 0; step < count; step++) {
                run.sweep().add(table, 1, vectors.get(step % 2), zero, vectors.get(1 - step % 2));
            }
            now += count;
            run.ledger().addWork(count, run.sweep().run(), now);
            vectors.swap(0, count % 2);
            run.trim(count);
            run.outputs().emitDue(now);
        }
    }
}
