package org.transiq.models.congestion;

import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** What the two families of a {@link PriorityStore} share: rates, measures and scenarios. */
final class PriorityFamilies {
    private static final FlowMeasure.Packet CLASS1 = new FlowMeasure.Packet("1", "a class-1 packet");
    private static final FlowMeasure.Packet CLASS2 = new FlowMeasure.Packet("2", "a class-2 packet");
    private static final List<FlowMeasure> FLOWS = FlowMeasure.of(
            CLASS1, new FlowMeasure.Packet("2_approx", "a class-2 packet, as the paper approximates it"), CLASS2);

    static final List<Description.Item> VARIABLES = List.of(
            new Description.Item("i", "packets of class 1 present"),
            new Description.Item("j", "packets of class 2 present"),
            new Description.Item("k", "the class in service; 0 if the server is idle"));

    static final List<Description.Item> MEASURES = FlowMeasure.describe(
            List.of(
                    new Description.Item("occupancy1", "mean number of class-1 packets"),
                    new Description.Item("occupancy2", "mean number of class-2 packets"),
                    new Description.Item("loss1", "probability that a class-1 packet would be refused"),
                    new Description.Item("loss2", "probability that a class-2 packet would be refused"),
                    new Description.Item("throughput1", "class-1 packets served per unit of time"),
                    new Description.Item("throughput2", "class-2 packets served per unit of time")),
            FLOWS);

    private PriorityFamilies() {}

    static Scenario scenario(Description description, Workspace workspace, PriorityStore store, Parameters parameters) {
        PriorityStore.Rates rates = PriorityStore.Rates.of(parameters);
        TestPackets packets = new TestPackets(store, rates);
        FlowScenario.PacketRoute route = (packet, schedules) -> {
            List<Object> key = List.of(store, packet);
            return packet.equals(CLASS1)
                    ? packets.class1Through(workspace.chain(key, packets::class1, schedules))
                    : packets.class2Through(
                            workspace.chain(key, () -> packets.class2(packet.equals(CLASS2)), schedules));
        };
        return new StoreScenario(description, workspace, FLOWS, store, rates, route);
    }

    /** Returns the parameters that size the store, followed by the four rates. */
    static List<Description.Parameter> parameters(List<Description.Parameter> sizes, String lambda1, String lambda2) {
        return Stream.concat(
                        sizes.stream(),
                        Stream.of(
                                Description.Parameter.optional("lambda1", lambda1, "arrival rate of class 1"),
                                Description.Parameter.optional("lambda2", lambda2, "arrival rate of class 2"),
                                Description.Parameter.optional("mu1", "1", "service rate of class 1"),
                                Description.Parameter.optional("mu2", "1", "service rate of class 2")))
                .toList();
    }
}
