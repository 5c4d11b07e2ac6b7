package org.transiq.dense;

import java.util.ArrayList;
import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.dense.internal.Dense;
import org.transiq.dense.internal.MMatrix;
import org.transiq.dense.internal.SparseMatrix;

/**
 * A quasi-birth-death chain in continuous time: its states are a level, from 0 upwards, and a phase, and the level
 * moves by at most one. Above some boundary levels, all levels have the same rates. Immutable and thread-safe.
 *
 * <p>The diagonal of a {@code local} matrix may be left at 0. Where it is given, it must balance its row.
 */
public final class Qbd {
    private final List<Level> boundary;
    private final Level repeating;
    private final boolean plain;

    private Qbd(List<Level> boundary, Level repeating) {
        plain = boundary.isEmpty();
        this.boundary = plain ? List.of(repeating) : List.copyOf(boundary);
        this.repeating = repeating;
    }

    /** The rates within a level, without the diagonal; to the next level up; and from that one back to this. */
    record Level(SparseMatrix local, SparseMatrix up, SparseMatrix back) {}

    /**
     * The long-run rates at which the level moves while it is above the boundary.
     *
     * @param up the mean rate upwards
     * @param down the mean rate downwards, which is the limit that {@code up} must stay below
     */
    public record Drift(double up, double down) {
        /** Rounding cannot tell a load this close to 1 from 1. */
        private static final double HIGHEST_LOAD = 1 - 1e-14;

        /** Returns the ratio of the rates; infinity if the level never falls. */
        public double load() {
            return down > 0 ? up / down : Double.POSITIVE_INFINITY;
        }

        /** Tells whether the load is below 1, so that there is a steady state. */
        public boolean isStable() {
            return load() < HIGHEST_LOAD;
        }
    }

    /** Returns the chain whose level 0 differs from the others only in having no way down. */
    public static Qbd of(double[][] up, double[][] local, double[][] down) {
        return builder().build(up, local, down);
    }

    /**
     * Returns the M/M/1 queue whose rates depend on a phase that is itself a birth-death chain.
     *
     * @param arrivals the arrival rate in each of the n phases
     * @param services the service rate in each phase
     * @param births the n - 1 rates from phase i to i + 1
     * @param deaths the n - 1 rates from phase i + 1 to i
     */
    public static Qbd modulatedQueue(double[] arrivals, double[] services, double[] births, double[] deaths) {
        int phases = arrivals.length;
        if (phases == 0) {
            throw new InputException("a modulated queue needs at least one phase");
        }
        double[] rises = RateMatrices.rates("the birth rates", births, phases - 1);
        double[] falls = RateMatrices.rates("the death rates", deaths, phases - 1);
        SparseMatrix local = SparseMatrix.of(phases, phases, entries -> {
            for (int phase = 0; phase + 1 < phases; phase++) {
                entries.visit(phase, phase + 1, rises[phase]);
                entries.visit(phase + 1, phase, falls[phase]);
            }
        });
        SparseMatrix up = SparseMatrix.diagonal(RateMatrices.rates("the arrival rates", arrivals, phases));
        SparseMatrix down = SparseMatrix.diagonal(RateMatrices.rates("the service rates", services, phases));
        return new Qbd(List.of(), new Level(local, up, down));
    }

    /** Starts a chain with boundary levels. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of phases above the boundary. */
    public int phases() {
        return repeating.local().height();
    }

    /**
     * Returns the stationary distribution of the phase above the boundary, with small probabilities to full relative
     * accuracy. Throws {@link InputException} if the phases have more than one closed class.
     */
    public double[] phaseDistribution() {
        return phaseDistribution(Options.defaults());
    }

    /** Returns the mean drift, which decides stability. */
    public Drift drift() {
        return drift(phaseDistribution());
    }

    double[] phaseDistribution(Options options) {
        return MMatrix.closed(repeating.local().plus(repeating.up()).plus(repeating.back()), options)
                .stationary("the phases");
    }

    Drift drift(double[] phases) {
        return new Drift(
                Dense.dot(phases, repeating.up().rowSums()),
                Dense.dot(phases, repeating.back().rowSums()));
    }

    /** Returns the boundary levels, of which there is at least level 0. */
    List<Level> boundary() {
        return boundary;
    }

    Level repeating() {
        return repeating;
    }

    /** Tells whether level 0 is a repeating level without its way down. */
    boolean isPlain() {
        return plain;
    }

    /** Collects boundary levels, from level 0 upwards. They may differ in their numbers of phases. Not thread-safe. */
    public static final class Builder {
        private final List<Level> levels = new ArrayList<>();

        private Builder() {}

        /**
         * Adds a boundary level.
         *
         * @param up the rates to the next level up
         * @param local the rates between this level's phases
         * @param back the rates from the next level up down to this one
         */
        public Builder boundaryLevel(double[][] up, double[][] local, double[][] back) {
            String of = " of level " + levels.size();
            requireFit("local" + of, local);
            SparseMatrix within = RateMatrices.offDiagonal("local" + of, local);
            SparseMatrix falling = RateMatrices.rates("back" + of, back, back.length, local.length);
            SparseMatrix rising = RateMatrices.rates("up" + of, up, local.length, back.length);
            double[] down =
                    levels.isEmpty() ? new double[local.length] : last().back().rowSums();
            RateMatrices.requireBalance("the rates" + of, local, Dense.plus(rising.rowSums(), down), true);
            levels.add(new Level(within, rising, falling));
            return this;
        }

        /** Returns the chain in which all further levels have these rates. The first goes down by its {@code back}. */
        public Qbd build(double[][] up, double[][] local, double[][] down) {
            requireFit("local", local);
            SparseMatrix within = RateMatrices.offDiagonal("local", local);
            SparseMatrix rising = RateMatrices.rates("up", up, local.length, local.length);
            SparseMatrix falling = RateMatrices.rates("down", down, local.length, local.length);
            RateMatrices.requireBalance(
                    "up + local + down", local, Dense.plus(rising.rowSums(), falling.rowSums()), true);
            return new Qbd(levels, new Level(within, rising, falling));
        }

        private void requireFit(String name, double[][] local) {
            if (!levels.isEmpty() && last().back().height() != local.length) {
                throw new InputException(
                        "matrix " + name + " has " + local.length + " rows, but the level below leads up to "
                                + last().back().height() + " phases");
            }
        }

        private Level last() {
            return levels.get(levels.size() - 1);
        }
    }
}
