package org.transiq.sparse.internal.linear;

import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;

/**
 * Refines approximations by Krylov steps, and chooses their preconditioner. It begins with incomplete factors, which
 * cost next to nothing. When those have lost as much time as {@link Level}s take to build, it builds them. If the
 * levels are slow too, they are regrouped a few times, and then the factors have the last word. Not thread-safe.
 */
final class Corrector {
    private static final int MOST_ROUNDS = 40;
    private static final int MOST_FAILED_ROUNDS = 3;
    private static final int MOST_GROUPINGS = 4;

    /** The steps that each preconditioner may fall behind its pace, in steps for each digit. */
    private static final double CREDIT_OF_FACTORS = 70;

    private static final double PACE_OF_FACTORS = 8;
    private static final double CREDIT_OF_LEVELS = 10;
    private static final double PACE_OF_LEVELS = 4;

    /** What things cost, in passes over the matrix, or over all that a cycle visits. */
    private static final double STEP_WITH_FACTORS = 2;

    private static final double STEP_WITH_LEVELS = 5;
    private static final double CYCLE_OF_WEIGHTS = 4;
    private static final double GROUPING = 30;
    private static final double UPDATE = 3;
    private static final double RESIDUAL = 2;

    private final Equations equations;
    private final Options options;
    private final DoubleConsumer charge;
    private final Krylov krylov;
    private final double[] scratch;
    private @Nullable Level levels;
    private @Nullable SplitMatrix matrix;
    private @Nullable Multilevel multilevel;
    private boolean forward;
    private boolean onLevels;
    private boolean current;
    private int groupings;
    private double credit = CREDIT_OF_FACTORS;
    private double mostJumps = Double.POSITIVE_INFINITY;
    private boolean trapped;
    private long steps;

    /** Creates a corrector that reports its work, in passes over the matrix, as it goes. */
    Corrector(Equations equations, Options options, DoubleConsumer charge) {
        this.equations = equations;
        this.options = options;
        this.charge = charge;
        krylov = new Krylov(equations.block.size, this::countStep);
        scratch = new double[equations.block.size];
    }

    /** Gives up once the levels show that the mass stays for more jumps than this. */
    void giveUpBeyond(double jumps) {
        mostJumps = jumps;
    }

    /** Returns the levels, if any were built or given. */
    @Nullable
    Level levels() {
        return levels;
    }

    /** Takes over levels that were turned to these equations, for use at once or when the factors prove slow. */
    void adopt(Level given, boolean atOnce) {
        levels = given;
        credit /= 4;
        if (atOnce) {
            escalate();
        }
    }

    /** Measures each unknown in a unit of its own, so that small ones get their digits too. */
    void measureAgainst(double[] units) {
        krylov.measureAgainst(units);
    }

    /** Notes that the rates or the weights have changed. After a great change, all methods get a new chance. */
    void update(boolean great) {
        current = false;
        if (great) {
            onLevels &= groupings <= MOST_GROUPINGS;
            groupings = onLevels ? 1 : 0;
            credit = onLevels ? CREDIT_OF_LEVELS : CREDIT_OF_FACTORS;
        }
    }

    /** Goes back to the factors, as the equations have become much easier. */
    void startOver() {
        onLevels = false;
        update(true);
    }

    /** Returns the matrix, after bringing it and the weights of any levels up to date. */
    SplitMatrix matrix(boolean wantedForward) {
        system(wantedForward);
        return Objects.requireNonNull(matrix);
    }

    /** Returns the decimal digits that the last round gained, in the measure of its Krylov steps. */
    double digits() {
        return krylov.digits();
    }

    long steps() {
        return steps;
    }

    /** Corrects an approximation until a measure of it reaches the aim or stops falling, and returns that measure. */
    double refine(
            Approximation approximation, ToDoubleFunction<Approximation> measure, double aim, double firstReduction) {
        double reduction = firstReduction;
        double reached = Double.POSITIVE_INFINITY;
        double least = reached;
        int failures = 0;
        for (int round = 0; round < MOST_ROUNDS && failures < MOST_FAILED_ROUNDS && !(reached <= aim); round++) {
            Preconditioned system = system(approximation.forward);
            if (trapped) {
                return Double.POSITIVE_INFINITY;
            }
            double pace = onLevels ? PACE_OF_LEVELS : PACE_OF_FACTORS;
            long before = steps;
            approximation.correct(krylov.solve(system, approximation.residual, reduction, credit, pace));
            charge.accept(RESIDUAL);
            reached = measure.applyAsDouble(approximation);
            credit = Math.min(fullCredit(), credit + pace * krylov.digits() - (steps - before));
            failures += reached < least / 2 ? 0 : 1;
            least = Math.min(least, reached);
            if (groupings <= MOST_GROUPINGS && (credit <= 0 || failures == MOST_FAILED_ROUNDS)) {
                escalate();
                failures = 0;
                least = reached;
            }
            reduction = Math.min(1e-2, 0.1 * aim / reached);
        }
        return reached;
    }

    private void escalate() {
        onLevels = ++groupings <= MOST_GROUPINGS && (levels != null || levelsFit());
        groupings = onLevels ? groupings : MOST_GROUPINGS + 1;
        credit = fullCredit();
        current = false;
        if (onLevels && groupings > 1 && levels != null) {
            levels.ungroup();
            multilevel = null;
        }
    }

    private double fullCredit() {
        if (groupings > MOST_GROUPINGS) {
            return Double.POSITIVE_INFINITY;
        }
        return onLevels ? CREDIT_OF_LEVELS * groupings : CREDIT_OF_FACTORS;
    }

    private boolean levelsFit() {
        return equations.block.bytes() + 50.0 * equations.rates.length + 300.0 * equations.block.size
                <= 0.8 * Runtime.getRuntime().maxMemory();
    }

    private Preconditioned system(boolean wantedForward) {
        SplitMatrix split = matrix;
        boolean turned = split == null || forward != wantedForward;
        if (split == null || turned) {
            forward = wantedForward;
            matrix = null;
            multilevel = null;
            split = new SplitMatrix(equations, forward);
            matrix = split;
        }
        if (onLevels) {
            return withLevels(split, turned);
        }
        if (turned || !current) {
            split.updateFactors();
            charge.accept(UPDATE);
            current = true;
        }
        return split;
    }

    private Preconditioned withLevels(SplitMatrix split, boolean turned) {
        if (levels == null) {
            levels = new Level(equations, options);
        }
        if (!current) {
            charge.accept(multilevel == null ? GROUPING : 0);
            charge.accept(CYCLE_OF_WEIGHTS * levels.settle(scratch) * levels.complexity());
            trapped = !(levels.meanJumps() <= mostJumps);
        }
        if (trapped) {
            return split;
        }
        if (multilevel == null) {
            multilevel = new Multilevel(levels, split, forward);
        }
        if (turned || !current) {
            multilevel.update();
            charge.accept(UPDATE);
            current = true;
        }
        return multilevel;
    }

    private void countStep() {
        options.checkCancelled();
        steps++;
        charge.accept(onLevels && levels != null ? STEP_WITH_LEVELS * levels.complexity() : STEP_WITH_FACTORS);
    }
}
