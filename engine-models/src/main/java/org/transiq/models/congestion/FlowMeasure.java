package org.transiq.models.congestion;

import java.util.List;
import java.util.stream.Stream;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.ResultTables;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Passage;
import org.transiq.sparse.PassageSolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Description;

/**
 * A measure of the flow time: the time from the acceptance of a packet to the end of its service.
 *
 * @param name the name of its column
 * @param packet the packet that is followed
 * @param kind what is measured
 */
record FlowMeasure(String name, Packet packet, Kind kind) {
    /**
     * A packet whose flow time can be measured.
     *
     * @param suffix what follows {@code flow} and {@code tail} in the names of its measures
     * @param meaning a few words on it
     */
    record Packet(String suffix, String meaning) {}

    /** The mean, the tail, or a quantile with its probability. */
    enum Kind {
        MEAN("flow%s", "mean flow time of %s", 0),
        TAIL("tail%s", "for passage: probability that the flow time of %s exceeds x", 0),
        MEDIAN("flow%s_p50", "median flow time of %s", 0.5),
        P95("flow%s_p95", "95th percentile of the flow time of %s", 0.95),
        P99("flow%s_p99", "99th percentile of the flow time of %s", 0.99);

        private final String name;
        private final String meaning;
        private final double level;

        Kind(String name, String meaning, double level) {
            this.name = name;
            this.meaning = meaning;
            this.level = level;
        }
    }

    /** Returns all measures of some packets. */
    static List<FlowMeasure> of(Packet... packets) {
        return Stream.of(Kind.values())
                .flatMap(kind -> Stream.of(packets)
                        .map(packet -> new FlowMeasure(kind.name.formatted(packet.suffix()), packet, kind)))
                .toList();
    }

    /** Describes a model's state measures and then its flow measures. */
    static List<Description.Item> describe(List<Description.Item> stateMeasures, List<FlowMeasure> flows) {
        return Stream.concat(
                        stateMeasures.stream(),
                        flows.stream()
                                .map(flow -> new Description.Item(
                                        flow.name, flow.kind.meaning.formatted(flow.packet.meaning()))))
                .toList();
    }

    /** Returns the times, and this mean or quantile. */
    Table solve(PassageSolver solver, Chain system, Start start, Passage passage, Times at) {
        Table table = kind == Kind.MEAN
                ? solver.means(system, start, passage, at)
                : solver.quantiles(system, start, passage, at, kind.level);
        String result = kind == Kind.MEAN ? "mean" : "quantile";
        return ResultTables.renamed(table.select(List.of("t", result)), result, name);
    }
}
