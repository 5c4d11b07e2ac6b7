package com.example.backend;

import java.util.Map;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Variable;

/** A pool of workers with a short queue. A client who finds it full waits and tries again, or gives up. */
final class RetryingService {
    private static final int WORKERS = 8;
    private static final int PLACES = 24;
    private static final int MOST_RETRYING = 400;
    private static final double SERVICE_RATE = 1;
    private static final double RETRY_RATE = 0.2;
    private static final double GIVE_UP_RATE = 0.02;

    private final Chain chain;

    RetryingService() {
        Schedule traffic = Schedule.constant(1).named("traffic");
        ModelBuilder model = Model.continuous();
        Variable inside = model.variable("inside", 0, PLACES);
        Variable retrying = model.variable("retrying", 0, MOST_RETRYING);

        model.transition("accept").when(s -> s.get(inside) < PLACES).at(traffic).add(inside, 1);
        model.transition("reject")
                .when(s -> s.get(inside) == PLACES && s.get(retrying) < MOST_RETRYING)
                .at(traffic)
                .add(retrying, 1);
        model.transition("serve")
                .when(s -> s.get(inside) > 0)
                .at(s -> SERVICE_RATE * Math.min(s.get(inside), WORKERS))
                .add(inside, -1);
        model.transition("retry")
                .when(s -> s.get(retrying) > 0 && s.get(inside) < PLACES)
                .at(s -> RETRY_RATE * s.get(retrying))
                .add(retrying, -1)
                .add(inside, 1);
        model.transition("give up")
                .when(s -> s.get(retrying) > 0)
                .at(s -> GIVE_UP_RATE * s.get(retrying))
                .add(retrying, -1);

        model.probability("rejected", s -> s.get(inside) == PLACES).mean("retrying", retrying);
        chain = model.build().explore();
    }

    /** Returns the chain under other traffic. It shares the states and the compiled kernel, so this is cheap. */
    Chain under(Schedule traffic) {
        return chain.withSchedules(Map.of("traffic", traffic));
    }
}
