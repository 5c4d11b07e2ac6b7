package org.transiq.dense;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.dense.internal.Dense;
import org.transiq.dense.internal.MMatrix;
import org.transiq.dense.internal.ScaledVector;
import org.transiq.dense.internal.SparseMatrix;

/**
 * Finds what arrivals leave behind in the long run: the stationary distribution in continuous time, weighted by the
 * arrival rates. Levels are eliminated from the top down and then filled in from the bottom up, with no subtraction.
 */
final class ArrivalLimit {
    private final ThresholdQueue queue;
    private final Options options;
    private final int phases;
    private final double serviceRate;
    /** For each block, the mean time in its phases, by phase of entry, until the level first falls below it. */
    private final DMatrixRMaj[] stays;

    private int eliminated;

    private ArrivalLimit(ThresholdQueue queue, Options options) {
        this.queue = queue;
        this.options = options;
        phases = queue.phases();
        serviceRate = queue.serviceRate();
        stays = new DMatrixRMaj[queue.blocks()];
    }

    /** Returns the long-run rates, on some common scale, of the arrivals that find each state, by the phase after. */
    static double[][] arrivalFlows(ThresholdQueue queue, Options options) {
        double phases = queue.phases();
        double blocks = queue.states() / phases;
        Limits.requireMemory(
                (blocks + 16) * Double.BYTES * phases * phases + 200 * blocks + queue.memoryNeeded(),
                "the steady state");
        options.limits().require(Limits.Kind.WORK, blocks * (3 * Math.pow(phases, 3) + 5000), "the steady state");
        ArrivalLimit limit = new ArrivalLimit(queue, options);
        return limit.fillIn(limit.eliminateNormal(limit.eliminateCongested()));
    }

    /** Returns the phase in which congestion ends, by the phase in which it begins. */
    private DMatrixRMaj eliminateCongested() {
        // A lost arrival leaves the level as it is, like an excursion upwards that returns at once.
        DMatrixRMaj descent = CommonOps_DDRM.identity(phases);
        DMatrixRMaj abatement = descent;
        for (int level = queue.buffer(); level > queue.abatement(); level--) {
            descent = eliminate(1, level, descent, new double[phases]);
            if (level <= queue.onset() + 1) {
                abatement = Dense.times(abatement, descent);
            }
        }
        return abatement;
    }

    /** Returns the phase in which the queue empties, by the phase in which a packet enters it. */
    private DMatrixRMaj eliminateNormal(DMatrixRMaj abatement) {
        SparseMatrix arrivals = queue.arrivals(0).arrivals();
        // From the level above, the queue either descends to this one or escapes, through congestion, to abatement.
        DMatrixRMaj descent = new DMatrixRMaj(phases, phases);
        DMatrixRMaj escape = abatement;
        for (int level = queue.onset(); level > queue.abatement(); level--) {
            DMatrixRMaj escapeRates = arrivals.times(escape);
            descent = eliminate(0, level, descent, Dense.rowSums(escapeRates));
            escape = Dense.times(stays[level], escapeRates);
        }
        descent = Dense.plus(descent, escape);
        for (int level = queue.abatement(); level > 0; level--) {
            descent = eliminate(0, level, descent, new double[phases]);
        }
        return descent;
    }

    /** Records a block's stay, and returns the phases in which the level below is reached from it. */
    private DMatrixRMaj eliminate(int status, int level, DMatrixRMaj descentFromAbove, double[] escapeRates) {
        options.reportProgress((double) eliminated++ / stays.length);
        double[] exits = Dense.plus(escapeRates, Dense.filled(phases, serviceRate));
        DMatrixRMaj stay = MMatrix.of(withinLevel(status, descentFromAbove), exits, options)
                .inverse();
        stays[queue.block(status, level)] = stay;
        return Dense.scaled(stay, serviceRate);
    }

    private SparseMatrix withinLevel(int status, DMatrixRMaj descentFromAbove) {
        ArrivalProcess process = queue.arrivals(status);
        return process.changes().plusExcursions(process.arrivals(), descentFromAbove);
    }

    private double[][] fillIn(DMatrixRMaj emptying) {
        List<ScaledVector> flows = new ArrayList<>();
        double[] empty = MMatrix.closed(withinLevel(0, emptying), options).stationary("the phases");
        ScaledVector upward = ScaledVector.of(empty).map(queue.arrivals(0).arrivals()::after);
        flows.add(upward);
        for (int level = 1; level <= queue.onset(); level++) {
            upward = arrivalsAfterEntry(upward, level);
            flows.add(upward);
        }
        // Each congestion enters every level from onset + 1 down to abatement + 1 once from above.
        ScaledVector[] firstEntries = new ScaledVector[queue.onset() + 1 - queue.abatement()];
        ScaledVector downward = upward;
        for (int level = queue.onset() + 1; level > queue.abatement(); level--) {
            firstEntries[level - queue.abatement() - 1] = downward;
            DMatrixRMaj stay = stays[queue.block(1, level)];
            downward = downward.map(entries -> Dense.scaled(Dense.times(entries, stay), serviceRate));
        }
        upward = ScaledVector.of(new double[phases]);
        for (int above = 0; above < queue.buffer() - queue.abatement(); above++) {
            ScaledVector entries = above < firstEntries.length ? upward.plus(firstEntries[above]) : upward;
            upward = arrivalsAfterEntry(entries, queue.onset() + 1 + above);
            flows.add(upward);
        }
        return ScaledVector.onOneScale(flows);
    }

    private ScaledVector arrivalsAfterEntry(ScaledVector entries, int block) {
        options.checkCancelled();
        return entries.map(vector -> Dense.times(vector, stays[block]))
                .map(queue.arrivals(queue.status(block)).arrivals()::after);
    }
}
