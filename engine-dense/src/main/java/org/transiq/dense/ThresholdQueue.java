package org.transiq.dense;

import java.util.stream.DoubleStream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.dense.internal.SparseMatrix;

/**
 * A finite queue with one exponential server, whose arrivals come from one process in status 0 and from another in
 * status 1, congestion. Congestion begins when the level, the number present, rises above the onset threshold, and
 * ends when it falls to the abatement threshold. Both processes share the phase. Immutable and thread-safe.
 */
public final class ThresholdQueue {
    private final ArrivalProcess normal;
    private final ArrivalProcess congested;
    private final double serviceRate;
    private final int buffer;
    private final int onset;
    private final int abatement;

    private ThresholdQueue(
            ArrivalProcess normal, ArrivalProcess congested, double serviceRate, int buffer, int onset, int abatement) {
        if (!(serviceRate > 0 && Double.isFinite(serviceRate))) {
            throw new InputException(
                    "the service rate must be positive and finite, not " + Numbers.format(serviceRate));
        }
        if (buffer < 1) {
            throw new InputException("the buffer must be at least 1, not " + buffer);
        }
        if (abatement < 0 || abatement > onset || onset >= buffer) {
            throw new InputException("the thresholds must satisfy 0 <= abatement <= onset < buffer, but abatement is "
                    + abatement + ", onset " + onset + " and buffer " + buffer);
        }
        if (normal.phases() != congested.phases()) {
            throw new InputException("the arrival process has " + normal.phases() + " phases in status 0 but "
                    + congested.phases() + " in status 1; the matrices must all be of one size");
        }
        this.normal = normal;
        this.congested = congested;
        this.serviceRate = serviceRate;
        this.buffer = buffer;
        this.onset = onset;
        this.abatement = abatement;
    }

    /** Gives each state a weight. */
    @FunctionalInterface
    public interface Weights {
        /** Returns the weight of a state, which must be finite and at least 0. */
        double of(int status, int level, int phase);
    }

    /** Returns the plain MAP/M/1 queue with room for {@code buffer} packets. Its status is 1 when it is full. */
    public static ThresholdQueue of(ArrivalProcess arrivals, double serviceRate, int buffer) {
        arrivals.requireEndless(Options.defaults());
        return new ThresholdQueue(arrivals, arrivals, serviceRate, buffer, buffer - 1, buffer - 1);
    }

    /** Returns this queue with another process during congestion, where 0 ≤ abatement ≤ onset &lt; buffer. */
    public ThresholdQueue withCongestion(ArrivalProcess arrivals, int onset, int abatement) {
        return new ThresholdQueue(normal, arrivals, serviceRate, buffer, onset, abatement);
    }

    /** Returns the arrival process in status 0 or 1. */
    public ArrivalProcess arrivals(int status) {
        return requireStatus(status) == 0 ? normal : congested;
    }

    /** Returns the service rate. */
    public double serviceRate() {
        return serviceRate;
    }

    /** Returns the most packets present, the one in service included. */
    public int buffer() {
        return buffer;
    }

    /** Returns the highest level of status 0. */
    public int onset() {
        return onset;
    }

    /** Returns the level at which congestion ends; the lowest level of status 1 is the next above. */
    public int abatement() {
        return abatement;
    }

    /** Returns the number of phases. */
    public int phases() {
        return normal.phases();
    }

    /** Returns the number of states. */
    public long states() {
        return phases() * (onset + 1L + buffer - abatement);
    }

    /** Returns the number of pairs of different states with a transition. */
    public long transitions() {
        long services = states() - phases();
        return services
                + (onset + 1L) * (normal.changes().entries() + normal.arrivals().entries())
                + (buffer - abatement - 1L)
                        * (congested.changes().entries() + congested.arrivals().entries())
                + movesWhenFull().entries();
    }

    /** Returns the largest total rate out of any state. */
    public double largestExitRate() {
        double whenNormal = largestSum(normal.changes().plus(normal.arrivals())) + (onset > 0 ? serviceRate : 0);
        boolean alwaysFull = abatement + 1 == buffer;
        SparseMatrix moves = alwaysFull ? movesWhenFull() : congested.changes().plus(congested.arrivals());
        return Math.max(whenNormal, largestSum(moves) + serviceRate);
    }

    /** Returns about how many bytes following the queue through its arrivals needs. */
    public long memoryNeeded() {
        // The start, the working copy, the last distribution seen and the next.
        return (long) (4.0 * states() / phases() * (Double.BYTES * phases() + 32.0));
    }

    /** Returns the distribution that is sure of one state, or throws {@link InputException} if there is none. */
    public QueueDistribution state(int status, int level, int phase) {
        if (!holds(requireStatus(status), level)) {
            throw new InputException("the state status=" + status + ",level=" + level
                    + " is outside the model: status 0" + " has the levels 0 to " + onset + ", and status 1 the levels "
                    + (abatement + 1) + " to " + buffer);
        }
        requirePhase(phase);
        return distribution((c, i, y) -> c == status && i == level && y == phase ? 1 : 0);
    }

    /** Returns the distribution in proportion to some weights. */
    public QueueDistribution distribution(Weights weights) {
        Limits.requireMemory((double) memoryNeeded(), "the queue");
        double[][] blocks = new double[blocks()][phases()];
        double total = 0;
        for (int block = 0; block < blocks.length; block++) {
            for (int phase = 0; phase < phases(); phase++) {
                double weight = weights.of(status(block), level(block), phase);
                blocks[block][phase] = weight;
                total += weight >= 0 ? weight : Double.NaN;
            }
        }
        if (!(total >= Double.MIN_NORMAL && Double.isFinite(total))) {
            throw new InputException("the weights of the states must be finite, at least 0, and not all 0");
        }
        return new QueueDistribution(this, 0, blocks, 0, Statistics.NONE);
    }

    // A block holds the phases of one status and level: first those of status 0, then those of status 1.

    int blocks() {
        return Math.toIntExact(states() / phases());
    }

    boolean holds(int status, int level) {
        return status == 0 ? level >= 0 && level <= onset : level > abatement && level <= buffer;
    }

    int block(int status, int level) {
        return status == 0 ? level : onset + level - abatement;
    }

    int status(int block) {
        return block <= onset ? 0 : 1;
    }

    int level(int block) {
        return block <= onset ? block : block - onset + abatement;
    }

    int afterArrival(int block) {
        return block == onset ? block(1, onset + 1) : Math.min(block + 1, block(1, buffer));
    }

    int requirePhase(int phase) {
        if (phase < 0 || phase >= phases()) {
            throw new InputException(
                    "phase " + phase + " is outside the model, whose phases are 0 to " + (phases() - 1));
        }
        return phase;
    }

    static int requireStatus(int status) {
        if (status != 0 && status != 1) {
            throw new InputException("status " + status + " is outside the model; it must be 0, or 1 for congestion");
        }
        return status;
    }

    private SparseMatrix movesWhenFull() {
        return congested.changes().plus(congested.arrivals()).withoutDiagonal();
    }

    private static double largestSum(SparseMatrix rates) {
        return DoubleStream.of(rates.rowSums()).max().orElseThrow();
    }
}
