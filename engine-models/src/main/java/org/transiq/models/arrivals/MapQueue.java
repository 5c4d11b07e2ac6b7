package org.transiq.models.arrivals;

import static org.transiq.sparse.family.Description.Parameter.required;

import java.util.List;
import java.util.Map;
import org.transiq.core.Parameters;
import org.transiq.dense.ArrivalProcess;
import org.transiq.dense.ThresholdQueue;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** The model {@code map-queue}: a finite queue whose Markovian arrival process depends on congestion. Thread-safe. */
public final class MapQueue implements ModelFamily {
    private static final List<String> CONGESTION = List.of("C1", "D1", "onset", "abatement");
    private static final Description DESCRIPTION = new Description(
            "map-queue",
            "A finite queue whose Markovian arrival process changes under congestion, packet by packet",
            List.of(
                    required("C0", "matrix of phase changes without an arrival, in status 0"),
                    required("D0", "matrix of phase changes with an arrival; the rows of C0 + D0 sum to 0"),
                    required(
                            "C1",
                            "as C0, in congestion; leave out C1, D1, onset and abatement for a plain MAP/M/1 queue"),
                    required("D1", "as D0, in congestion"),
                    required("onset", "congestion begins when the level rises above this"),
                    required("abatement", "congestion ends when the level falls to this; at most onset"),
                    required("buffer", "room for packets, the one in service included; above onset"),
                    required("mu", "service rate")),
            ArrivalScenario.variables("phase of the arrival process, from 0"),
            ArrivalScenario.measures(),
            "transiq run map-queue -p 'C0=[[-0.6,0.1],[0.3,-2.8]]' -p 'D0=[[0.5,0],[0,2.5]]' -p buffer=8 -p mu=1.2"
                    + " --until 50");

    /** Creates the family. */
    public MapQueue() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    /** Returns the queue with these parameters, for distributions from {@link org.transiq.dense.ArrivalSolver}. */
    public ThresholdQueue queue(Parameters parameters) {
        Parameters given = DESCRIPTION.complete(parameters);
        ThresholdQueue plain = ThresholdQueue.of(process(given, 0), given.positive("mu"), given.integer("buffer", 1));
        if (CONGESTION.stream().noneMatch(given.asMap()::containsKey)) {
            return plain;
        }
        ArrivalProcess congested = process(given, 1);
        given.require(congested.phases() == plain.phases(), "C1", "a matrix of the same size as C0");
        return plain.withCongestion(congested, given.integer("onset", 0), given.integer("abatement", 0));
    }

    @Override
    public Scenario scenario(Parameters parameters, Workspace workspace) {
        ThresholdQueue queue = queue(parameters);
        return new ArrivalScenario(DESCRIPTION, queue, Phases.numbered(queue.phases()), Map.of(), workspace.options());
    }

    private static ArrivalProcess process(Parameters given, int status) {
        String c = "C" + status;
        String d = "D" + status;
        return ArrivalProcess.of(c, given.matrix(c), d, given.matrix(d));
    }
}
