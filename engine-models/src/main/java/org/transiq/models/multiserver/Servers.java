package org.transiq.models.multiserver;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.transiq.core.Limits;
import org.transiq.core.Parameters;
import org.transiq.dense.Qbd;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.ModelBuilder;
import org.transiq.sparse.Variable;

/**
 * The structure of {@code abr-multiserver}, apart from its rates.
 *
 * @param shared the servers that the high class may take
 * @param reserved the further servers that only the low class uses
 * @param waiting the waiting places of the high class
 */
record Servers(int shared, int reserved, int waiting) {
    static final String LAMBDA_HIGH = "lambda_high";
    static final String MU_HIGH = "mu_high";
    static final String LAMBDA_LOW = "lambda_low";
    static final String MU_LOW = "mu_low";
    static final List<String> RATES = List.of(LAMBDA_HIGH, MU_HIGH, LAMBDA_LOW, MU_LOW);

    /** The levels that the engine explores at first. */
    private static final int FIRST_LEVELS = 64;

    static Servers of(Parameters given, Limits limits) {
        Servers servers =
                new Servers(given.integer("servers", 1), given.integer("reserved", 0), given.integer("waiting", 0));
        limits.require(Limits.Kind.STATES, 1.0 + servers.shared + servers.waiting, "each level of the model");
        return servers;
    }

    /** Returns the most high-priority customers present. */
    int room() {
        return shared + waiting;
    }

    /** Returns the chain under the rates at time 0. Its level counts the low class and its phase the high class. */
    Qbd qbd(Parameters given) {
        Limits.requireMemory(600.0 * room(), "the model");
        double lambdaHigh = given.rate(LAMBDA_HIGH).at(0);
        double muHigh = given.rate(MU_HIGH).at(0);
        double lambdaLow = given.rate(LAMBDA_LOW).at(0);
        double muLow = given.rate(MU_LOW).at(0);
        given.require(Double.isFinite(muHigh * shared), MU_HIGH, "small enough to multiply by the servers");
        given.require(Double.isFinite(muLow * free(0)), MU_LOW, "small enough to multiply by the servers");
        return Qbd.modulatedQueue(
                list(room() + 1, high -> lambdaLow),
                list(room() + 1, high -> free(high) * muLow),
                list(room(), high -> lambdaHigh),
                list(room(), below -> busy(below + 1) * muHigh));
    }

    /** Returns the model for transients, whose rates are named schedules. */
    Model model(Parameters given) {
        ModelBuilder model = Model.continuous();
        Variable high = model.variable("high", 0, room());
        Variable low = model.unbounded("low");
        model.transition("high arrival")
                .when(s -> s.get(high) < room())
                .at(given.rate(LAMBDA_HIGH))
                .add(high, +1);
        model.transition("high service")
                .when(s -> s.get(high) > 0)
                .at(s -> busy(s.get(high)), given.rate(MU_HIGH))
                .add(high, -1);
        model.transition("low arrival").at(given.rate(LAMBDA_LOW)).add(low, +1);
        model.transition("low service")
                .when(s -> s.get(low) > 0)
                .at(s -> free(s.get(high)), given.rate(MU_LOW))
                .add(low, -1);
        double states = (room() + 1.0) * FIRST_LEVELS;
        return model.mean("mean_low", low)
                .measure(Measure.variance("variance_low", s -> s.get(low)))
                .mean("mean_high", high)
                .probability("loss_high", s -> s.get(high) == room())
                .probability("empty_low", s -> s.get(low) == 0)
                .expectSize(states, 3 * states)
                .build();
    }

    private int busy(int high) {
        return Math.min(high, shared);
    }

    private double free(int high) {
        return (double) reserved + shared - busy(high);
    }

    private static double[] list(int length, IntToDoubleFunction entry) {
        return IntStream.range(0, length).mapToDouble(entry).toArray();
    }
}
