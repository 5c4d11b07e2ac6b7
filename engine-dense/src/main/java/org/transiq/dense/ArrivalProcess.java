package org.transiq.dense;

import java.util.function.Consumer;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.dense.internal.Dense;
import org.transiq.dense.internal.MMatrix;
import org.transiq.dense.internal.SparseMatrix;

/**
 * A Markovian arrival process (MAP): a chain of phases, numbered from 0, some of whose moves bring an arrival. The
 * matrix C holds the rates of the moves without one, and D those with one. Immutable and thread-safe.
 */
public final class ArrivalProcess {
    private final String name;
    private final SparseMatrix changes;
    private final SparseMatrix arrivals;

    private ArrivalProcess(String name, SparseMatrix changes, SparseMatrix arrivals) {
        this.name = name;
        this.changes = changes;
        this.arrivals = arrivals;
        double[] totals = Dense.plus(changes.rowSums(), arrivals.rowSums());
        for (int row = 0; row < totals.length; row++) {
            if (!Double.isFinite(totals[row])) {
                throw new InputException("the rates in " + RateMatrices.row(row, name) + " overflow; use larger units");
            }
        }
    }

    /** Receives the moves of a process. */
    @FunctionalInterface
    public interface Moves {
        /** Receives a move between two phases, which may be the same, and whether it brings an arrival. */
        void add(int from, int to, double rate, boolean arrival);
    }

    /** Returns the Poisson process, which has one phase. */
    public static ArrivalProcess poisson(double rate) {
        return modulated(new double[1][1], rate);
    }

    /** Returns the process with two phases, each with an arrival rate and a rate of switching to the other. */
    public static ArrivalProcess switchedPoisson(double rate0, double rate1, double leave0, double leave1) {
        return modulated(new double[][] {{0, leave0}, {leave1, 0}}, rate0, rate1);
    }

    /**
     * Returns the Markov-modulated Poisson process (MMPP) with an arrival rate for each phase. The generator's diagonal
     * may be left at 0.
     */
    public static ArrivalProcess modulated(double[][] generator, double... rates) {
        String name = "the generator";
        SparseMatrix changes = RateMatrices.offDiagonal(name, generator);
        RateMatrices.requireBalance(name, generator, new double[generator.length], true);
        return new ArrivalProcess(
                name, changes, SparseMatrix.diagonal(RateMatrices.rates("the arrival rates", rates, generator.length)));
    }

    /** Returns the general process. D, and C off its diagonal, hold rates; the rows of C + D sum to 0. */
    public static ArrivalProcess of(double[][] c, double[][] d) {
        return of("C", c, "D", d);
    }

    /** Returns the general process, with the names by which errors call its matrices. */
    public static ArrivalProcess of(String nameOfC, double[][] c, String nameOfD, double[][] d) {
        SparseMatrix changes = RateMatrices.offDiagonal(nameOfC, c);
        SparseMatrix arrivals = RateMatrices.rates(nameOfD, d, c.length, c.length);
        RateMatrices.requireBalance(nameOfC + " + " + nameOfD, c, arrivals.rowSums(), false);
        return new ArrivalProcess(nameOfC, changes, arrivals);
    }

    /**
     * Returns the process with the moves that a function lists, for many phases with few moves each. The function is
     * called several times, and must list the same moves each time.
     */
    public static ArrivalProcess sparse(int phases, Consumer<Moves> lister) {
        if (phases < 1) {
            throw new InputException("an arrival process needs at least one phase, not " + phases);
        }
        Limits.requireMemory(128.0 * phases, "the arrival process");
        return new ArrivalProcess("C", collect(phases, lister, false).withoutDiagonal(), collect(phases, lister, true));
    }

    /** Returns the number of phases. */
    public int phases() {
        return changes.height();
    }

    /** Returns the long-run arrival rate, or throws {@link InputException} if that depends on the first phase. */
    public double rate() {
        double[] phases =
                MMatrix.closed(changes.plus(arrivals), Options.defaults()).stationary("the phases");
        return Dense.dot(phases, arrivals.rowSums());
    }

    /** Lists the moves out of a phase. */
    public void listMoves(int phase, Moves moves) {
        changes.forEachIn(phase, (from, to, rate) -> moves.add(from, to, rate, false));
        arrivals.forEachIn(phase, (from, to, rate) -> moves.add(from, to, rate, true));
    }

    /** Returns C without its diagonal. */
    SparseMatrix changes() {
        return changes;
    }

    /** Returns D. */
    SparseMatrix arrivals() {
        return arrivals;
    }

    /** Factors (rate · I - C): the wait for an arrival, or for another event that comes at the given rate. */
    MMatrix untilArrivalOr(double rate, Options options) {
        return MMatrix.of(changes, Dense.plus(arrivals.rowSums(), Dense.filled(phases(), rate)), options);
    }

    /** Throws {@link InputException} unless C has an inverse, so that another arrival always comes. */
    void requireEndless(Options options) {
        int[] silent = untilArrivalOr(0, options).traps();
        if (silent.length > 0) {
            throw new InputException("no arrival ever follows the phase in " + RateMatrices.row(silent[0], name)
                    + ", so the matrix is not invertible; every phase must lead to an arrival");
        }
    }

    private static SparseMatrix collect(int phases, Consumer<Moves> lister, boolean withArrival) {
        return SparseMatrix.of(
                phases,
                phases,
                entries -> lister.accept((from, to, rate, arrival) -> {
                    if (Math.min(from, to) < 0
                            || Math.max(from, to) >= phases
                            || !(rate >= 0 && Double.isFinite(rate))) {
                        throw new InputException("the move from phase " + from + " to " + to + " at rate "
                                + Numbers.format(rate) + " needs phases from 0 to " + (phases - 1)
                                + " and a finite rate of at least 0");
                    }
                    entries.visit(from, to, arrival == withArrival ? rate : 0);
                }));
    }
}
