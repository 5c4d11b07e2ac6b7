package org.transiq.models.arrivals;

import static org.transiq.sparse.family.Description.Parameter.optional;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Limits;
import org.transiq.core.Parameters;
import org.transiq.dense.ArrivalProcess;
import org.transiq.dense.QueueDistribution;
import org.transiq.dense.ThresholdQueue;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** The model {@code ss7}: signalling sources that step their rates down when they meet congestion. Thread-safe. */
public final class Ss7 implements ModelFamily {
    private static final Description DESCRIPTION = new Description(
            "ss7",
            "SS7 congestion control, packet by packet: sources slow down in steps and recover on a timer",
            List.of(
                    optional("sources", "10", "number of sources"),
                    optional("steps", "1", "number of reduction steps"),
                    optional("rates", "[0.08,0.04]", "a source's full rate, then its rate in each step"),
                    optional("timer", "100", "mean time until a source recovers by one step (T30)"),
                    optional("onset", "40", "congestion begins when the level rises above this"),
                    optional("abatement", "25", "congestion ends when the level falls to this; at most onset"),
                    optional("buffer", "50", "room for packets, the one in service included; above onset"),
                    optional("mu", "1", "service rate")),
            ArrivalScenario.variables("the sources in each reduction step, as a list or as phase1, phase2, ..."),
            ArrivalScenario.measures(new Description.Item("full_rate_sources", "mean number of sources not reduced")),
            "transiq run ss7 --start 'status=1,level=41,phase=[1]' --until 500");

    /** Creates the family. */
    public Ss7() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    /** Returns the queue with these parameters, for distributions from {@link org.transiq.dense.ArrivalSolver}. */
    public ThresholdQueue queue(Parameters parameters) {
        Parameters given = DESCRIPTION.complete(parameters);
        return queue(given, phases(given, Limits.defaults()));
    }

    /** Returns the number that {@link #queue} gives to the phase with these many sources in step 1, 2 and so on. */
    public int phase(Parameters parameters, int... reduced) {
        return phases(DESCRIPTION.complete(parameters), Limits.defaults()).phase(reduced);
    }

    @Override
    public Scenario scenario(Parameters parameters, Workspace workspace) {
        Parameters given = DESCRIPTION.complete(parameters);
        Phases phases = phases(given, workspace.options().limits());
        int[] atFullRate = IntStream.range(0, phases.count())
                .map(phase -> phases.in(phase, 0))
                .toArray();
        ToDoubleFunction<QueueDistribution> fullRate = distribution -> {
            double[] probabilities = distribution.phases();
            return IntStream.range(0, atFullRate.length)
                    .mapToDouble(phase -> atFullRate[phase] * probabilities[phase])
                    .sum();
        };
        return new ArrivalScenario(
                DESCRIPTION, queue(given, phases), phases, Map.of("full_rate_sources", fullRate), workspace.options());
    }

    /** Lists the phases, once it is clear that the model is valid and that they fit. */
    private static Phases phases(Parameters given, Limits limits) {
        int sources = given.integer("sources", 1);
        int steps = given.integer("steps", 1);
        double[] rates = given.list("rates");
        given.require(rates.length - 1 == steps, "rates", "a list of steps + 1 = " + (steps + 1) + " rates");
        given.require(
                rates[0] > 0 && DoubleStream.of(rates).allMatch(rate -> rate >= 0 && Double.isFinite(rate * sources)),
                "rates",
                "finite, with the first above 0 and the others at least 0");
        given.require(Double.isFinite(sources / given.positive("timer")), "timer", "large enough to divide by");
        double count = Phases.count(sources, steps);
        // Thresholds in the wrong order are refused by the queue, whatever its size.
        ThresholdQueue onePhase = queue(given, ArrivalProcess.poisson(1), ArrivalProcess.poisson(1));
        String subject = "ss7 with " + sources + " sources and " + steps + (steps == 1 ? " step" : " steps");
        limits.require(Limits.Kind.STATES, count * onePhase.states(), subject);
        Limits.requireMemory(count * (700 + 4.0 * steps + 100.0 * Math.min(sources, steps)), subject);
        return Phases.ofSources(sources, steps);
    }

    private static ThresholdQueue queue(Parameters given, Phases phases) {
        double[] rates = given.list("rates");
        double timer = given.positive("timer");
        return queue(given, process(phases, rates, timer, false), process(phases, rates, timer, true));
    }

    private static ThresholdQueue queue(Parameters given, ArrivalProcess normal, ArrivalProcess congested) {
        return ThresholdQueue.of(normal, given.positive("mu"), given.integer("buffer", 1))
                .withCongestion(congested, given.integer("onset", 0), given.integer("abatement", 0));
    }

    private static ArrivalProcess process(Phases phases, double[] rates, double timer, boolean congested) {
        int lastStep = rates.length - 1;
        return ArrivalProcess.sparse(phases.count(), moves -> {
            for (int phase = 0; phase < phases.count(); phase++) {
                for (int step = 0; step <= lastStep; step++) {
                    int sources = phases.in(phase, step);
                    if (sources > 0) {
                        int next = congested ? phases.moved(phase, step, Math.min(step + 1, lastStep)) : phase;
                        moves.add(phase, next, sources * rates[step], true);
                        if (step > 0) {
                            moves.add(phase, phases.moved(phase, step, step - 1), sources / timer, false);
                        }
                    }
                }
            }
        });
    }
}
