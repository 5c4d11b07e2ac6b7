package org.transiq.sparse;

import org.transiq.core.Schedule;

/** Small chains that many tests use. */
final class Chains {
    private Chains() {}

    static Chain twoState(Schedule up, double down) {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", 0, 1);
        model.transition("up").when(s -> s.get(x) == 0).at(up).set(x, 1);
        model.transition("down").when(s -> s.get(x) == 1).at(down).set(x, 0);
        return model.mean("on", x).build().explore();
    }

    /** M/M/1 with service rate 1 and a finite capacity. */
    static Chain queue(int capacity, Schedule arrivals) {
        ModelBuilder model = Model.continuous();
        Variable n = model.variable("n", 0, capacity);
        model.transition("arrive").when(s -> s.get(n) < capacity).at(arrivals).add(n, 1);
        model.transition("serve").when(s -> s.get(n) > 0).at(1).add(n, -1);
        model.mean("mean", n).probability("idle", s -> s.get(n) == 0).probability("loss", s -> s.get(n) == capacity);
        return model.build().explore();
    }
}
