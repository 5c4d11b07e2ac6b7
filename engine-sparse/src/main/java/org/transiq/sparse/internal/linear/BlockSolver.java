package org.transiq.sparse.internal.linear;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.AccuracyException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Options;

/**
 * Solves one block after another, each by the method that suits it, and keeps account of the errors. Elimination
 * comes first where it is cheap, and otherwise after an iteration has failed. Not thread-safe.
 */
public final class BlockSolver {
    /** Below this size, eliminating twice after a bad first anchor is quicker than looking for a good one. */
    private static final int SMALLEST_BLOCK_WALKED = 20_000;

    /** An iteration tries for this share of its allowed error, as measures magnify it and more digits come cheap. */
    private static final double AIM = 1.0 / 256;

    private final Options options;
    private final double allowed;
    private final Set<String> methods = new LinkedHashSet<>();
    private double error;
    private boolean adopted;
    private int iterated;
    private long steps;

    /** Creates a solver that allows each block this error. */
    public BlockSolver(Options options, double allowed) {
        this.options = options;
        this.allowed = allowed;
    }

    /** Returns about how many bytes a chain, its components, its equations and their ordering take. */
    public static double memoryNeeded(int states, long transitions) {
        return 140.0 * states + 48.0 * transitions;
    }

    /** Returns the stationary vector of a closed block. */
    public double[] stationary(Block block, double[] rates) {
        boolean quick = block.size < SMALLEST_BLOCK_WALKED && fits(block.economicalPlan(options), block);
        Equations cycle = Equations.cycle(block, rates, quick ? 0 : block.busiestState(rates));
        double[] weights = solve(cycle, trap -> Equations.cycle(block, rates, trap));
        double total = DoubleStream.of(weights).sum();
        Arrays.setAll(weights, state -> weights[state] / total);
        return weights;
    }

    /** Returns the answer to equations of a block that is not closed. */
    public double[] solve(Equations equations) {
        return solve(equations, null);
    }

    /** Counts the error of a block that was solved before, if that is within what a block is allowed. */
    public boolean adopts(double earlierError) {
        if (earlierError > allowed) {
            return false;
        }
        adopted = true;
        error += earlierError;
        iterated += earlierError > 0 ? 1 : 0;
        return true;
    }

    /** Returns the sum of the blocks' error bounds. */
    public double error() {
        return error;
    }

    /** Returns the number of blocks that had a share in the error. */
    public int iterated() {
        return iterated;
    }

    public String method() {
        String idle = adopted ? "none" : "elimination";
        return methods.isEmpty() ? idle : String.join("+", methods);
    }

    /** Returns the states eliminated plus the steps of iterations. */
    public long steps() {
        return steps;
    }

    private double[] solve(Equations equations, @Nullable IntFunction<Equations> anchoredAt) {
        Block block = equations.block;
        Plan plan = block.economicalPlan(options);
        if (plan == null || !fits(plan, block)) {
            Regeneration iteration = new Regeneration(equations, anchoredAt, options);
            double[] answer = iteration.solve(AIM * allowed, allowed);
            steps += iteration.steps();
            if (answer != null) {
                methods.add("iteration");
                error += iteration.error();
                iterated++;
                return answer;
            }
            plan = block.permittedPlan(options);
            if (plan == null || !fits(plan, block)) {
                throw failure(block, iteration.error(), plan);
            }
        }
        methods.add("elimination");
        steps += block.size;
        Elimination.Solution solution = plan.solve(equations, options);
        if (solution.answer == null && anchoredAt != null) {
            solution = plan.solve(anchoredAt.apply(solution.trap), options);
        }
        return solution.answer != null ? solution.answer : new WideElimination(plan, equations, options).solve();
    }

    private boolean fits(@Nullable Plan plan, Block block) {
        return plan != null
                && plan.work <= options.limits().get(Limits.Kind.WORK)
                && plan.bytes + block.bytes() <= 0.8 * Runtime.getRuntime().maxMemory();
    }

    private AccuracyException failure(Block block, double reached, @Nullable Plan plan) {
        String remedy = plan == null || plan.work > options.limits().get(Limits.Kind.WORK)
                ? "more work than Limits.with(WORK) allows"
                : "a heap of " + Numbers.bytes(1.25 * (plan.bytes + block.bytes())) + " (JAVA_OPTS=-Xmx)";
        return new AccuracyException("the tolerance cannot be met on a class of " + block.size + " states: iteration "
                + (reached < 1 ? "stalls at an error of " + Numbers.brief(reached) : "finds no bound on its error")
                + ", as happens when some events are very rare, and elimination needs " + remedy);
    }
}
