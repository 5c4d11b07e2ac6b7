package org.transiq.models.slotted;

import org.transiq.core.Accuracy;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Start;

/** Prepares the queue for iterating its joint distribution: cuts off the arrivals and the start, and explores. */
record DirectMethod(Arrivals arrivals, Options options) {
    /** The truncation of the arrivals, and that of the start, may each use this share of the tolerance. */
    static final double SHARE = 0.01;

    /** Below this, a probability left out of the arrivals is lost in the rounding of the others. */
    static final double UNNOTICED = 1e-18;

    /** A chain with its start, and the error that cutting them off may cause. */
    record Truncation(Chain chain, Start start, Accuracy error) {}

    Chain forSteadyState() {
        return explore(arrivals.outcomes(steadyNegligible()), JointLaw.point(0, 0), 0);
    }

    Truncation forRun(SlottedStart start, double slots) {
        JointLaw state = JointLaw.point(start.packets("u1"), start.packets("u2"));
        // A slot or a start that is left out changes a variance by about the square of the queue's length, a guess.
        double length = typicalLength(slots) + state.mean(Double::sum);
        double allowed = Math.max(1e-250, SHARE * options.tolerance() / (2 * length * length));
        double perSlot = Math.min(UNNOTICED, allowed / (1 + slots));
        ListedLaw fifo = start.is("fifo-steady") ? new ListedLaw(start.fifoSteady(allowed, options)) : null;
        double negligible = Math.max(1e-250, start.is("steady") ? Math.min(perSlot, steadyNegligible()) : perSlot);
        double leftOut = (fifo != null ? allowed : 0) + (arrivals instanceof Inlets ? perSlot * slots : 0);
        return new Truncation(
                explore(arrivals.outcomes(negligible), fifo != null ? fifo : state, slots),
                fifo != null ? fifo.toStart() : start.given(),
                leftOut == 0 ? Accuracy.EXACT : Accuracy.estimate(2 * length * length * leftOut));
    }

    /** Refuses at once a chain that the mean drift alone makes too large. */
    private Chain explore(ListedLaw outcomes, JointLaw included, double slots) {
        double growth1 = Math.max(0, arrivals.lambda1() - 1);
        double growth2 = Math.max(0, arrivals.load() - 1) - growth1;
        double states = (1 + included.mean((u1, u2) -> u1) + growth1 * slots + outcomes.mean((a1, a2) -> a1))
                * (1 + included.mean((u1, u2) -> u2) + growth2 * slots + outcomes.mean((a1, a2) -> a2));
        String subject = "direct iteration, unlike the method transform,";
        Limits.requireMemory(states * (60 + 16.0 * outcomes.size()), subject);
        options.limits().require(Limits.Kind.WORK, states * outcomes.size() * slots, subject);
        return PriorityModel.of(outcomes, included).explore(options);
    }

    /** Returns a generous size for the queue over some slots, from an empty or a steady start. */
    private double typicalLength(double slots) {
        double load = arrivals.load();
        return load < 1 ? 100 / (1 - load) : 100 + 2 * load * slots;
    }

    /** Returns the probability that a slot may leave out. It acts for length² slots, on a variance of length². */
    private double steadyNegligible() {
        return Math.min(UNNOTICED, SHARE * options.tolerance() / Math.pow(typicalLength(0), 4));
    }
}
