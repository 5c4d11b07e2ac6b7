package org.transiq.sparse.internal.longrun;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.transiq.core.AccuracyException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/** Solves one block after another, and keeps account of the methods and their errors. Not thread-safe. */
final class BlockSolver {
    private static final int SMALLEST_BLOCK_WALKED = 20_000;

    private final Options options;
    private long steps;

    BlockSolver(Options options) {
        this.options = options;
    }

    double[] stationary(Block block, double[] rates) {
        int anchor = block.size < SMALLEST_BLOCK_WALKED ? 0 : block.busiestState(rates);
        Plan plan = plan(block);
        Elimination.Solution solution = plan.solve(Equations.cycle(block, rates, anchor), options);
        if (solution.values == null) {
            solution = plan.solve(Equations.cycle(block, rates, solution.trap), options);
        }
        double[] weights = trusted(solution);
        double total = DoubleStream.of(weights).sum();
        Arrays.setAll(weights, state -> weights[state] / total);
        return weights;
    }

    double[] solve(Equations equations) {
        return trusted(plan(equations.block).solve(equations, options));
    }

    private static double[] trusted(Elimination.Solution solution) {
        if (solution.values == null) {
            throw new AccuracyException("the chain stays in some states for longer than a double can express");
        }
        return solution.values;
    }

    private Plan plan(Block block) {
        Plan plan = block.economicalPlan(options);
        plan = plan != null ? plan : block.permittedPlan(options);
        if (plan == null) {
            throw new LimitException("elimination needs more work than the limit; raise it with --max-work");
        }
        Limits.requireMemory(plan.bytes, "elimination");
        steps += block.size;
        return plan;
    }

    double error() {
        return 0;
    }

    String method() {
        return "elimination";
    }

    long steps() {
        return steps;
    }
}
