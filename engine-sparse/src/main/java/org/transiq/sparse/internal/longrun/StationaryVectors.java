package org.transiq.sparse.internal.longrun;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.transiq.sparse.internal.linear.BlockSolver;

/** The stationary vectors of one chain's closed classes, kept for further averages. Not thread-safe. */
public final class StationaryVectors {
    private final Map<Integer, Known> known = new HashMap<>();

    @SuppressWarnings("ArrayRecordComponent")
    private record Known(double[] probabilities, double error) {}

    /** Returns the vector of a class, and books its error with the solver, which is run if none is good enough. */
    double[] of(int component, BlockSolver solver, Supplier<double[]> solve) {
        Known vector = known.get(component);
        if (vector == null || !solver.adopts(vector.error)) {
            double before = solver.error();
            vector = new Known(solve.get(), solver.error() - before);
            known.put(component, vector);
        }
        return vector.probabilities;
    }
}
