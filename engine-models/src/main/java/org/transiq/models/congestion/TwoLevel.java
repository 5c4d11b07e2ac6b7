package org.transiq.models.congestion;

import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** {@code two-level}: a queue that switches its source off and on, with a delay. Immutable and thread-safe. */
public final class TwoLevel implements ModelFamily {
    private static final List<FlowMeasure> FLOWS = FlowMeasure.of(new FlowMeasure.Packet("", "a packet"));
    private static final Description DESCRIPTION = new Description(
            "two-level",
            "A queue that switches its source off at a high level and on at a low one, by delayed messages",
            List.of(
                    Description.Parameter.optional("capacity", "40", "buffers, the one in service included"),
                    Description.Parameter.optional("high", "32", "level at which the source is told to stop"),
                    Description.Parameter.optional("low", "16", "level at which the source is told to go on"),
                    Description.Parameter.optional("delay", "1", "mean time that a message takes"),
                    Description.Parameter.optional("lambda", "pulse(0.5,6,10,100)", "arrival rate"),
                    Description.Parameter.optional("mu", "1", "service rate")),
            List.of(
                    new Description.Item("i", "packets present"),
                    new Description.Item("j", "1 if the source is switched on, else 0"),
                    new Description.Item("k", "control messages under way")),
            FlowMeasure.describe(
                    List.of(
                            new Description.Item("occupancy", "mean number of packets"),
                            new Description.Item("loss_switch", "probability that the source is switched off"),
                            new Description.Item(
                                    "loss_system", "probability that the source is on and the store is full")),
                    FLOWS),
            "transiq run two-level -p 'lambda=pulse(0.5,6,10,100)' --until 150");

    /** Creates the family. */
    public TwoLevel() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Scenario scenario(Parameters given, Workspace workspace) {
        Parameters parameters = DESCRIPTION.complete(given);
        SwitchedQueue queue = new SwitchedQueue(
                parameters.integer("capacity", 1), parameters.integer("high", 1), parameters.integer("low", 0));
        if (queue.low() >= queue.high() || queue.high() > queue.capacity()) {
            throw new InputException("the thresholds must be in the order low < high <= capacity, but "
                    + setting(given, "low", queue.low()) + ", " + setting(given, "high", queue.high()) + " and "
                    + setting(given, "capacity", queue.capacity()) + "; use Parameters.with to make them fit");
        }
        SwitchedQueue.Rates rates = SwitchedQueue.Rates.of(parameters);
        FlowScenario.PacketRoute route = (packet, schedules) ->
                queue.packetThrough(workspace.chain(List.of(queue, packet), () -> queue.packet(rates), schedules));
        return new FlowScenario(DESCRIPTION, workspace, FLOWS, queue, () -> queue.model(rates), rates.byName(), route);
    }

    private static String setting(Parameters given, String name, int value) {
        return name + " is " + value + (given.asMap().containsKey(name) ? "" : " (the default)");
    }
}
