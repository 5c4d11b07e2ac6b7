package org.transiq.core.internal.method;

import java.util.List;
import org.transiq.core.Method;

/** One way of moving the current vector through time. It says itself when it applies and what it will cost. */
interface TransientMethod {
    /** Returns all methods. Of those that apply to a piece the cheapest is taken, and of equals the first. */
    static List<TransientMethod> all(RunContext run, MethodChoice choice) {
        return List.of(
                new DiscreteSteps(run),
                new FixedRk4(run),
                new Uniformization(run),
                new SeriesUniformization(run),
                new Squaring(run),
                new AdaptiveRk4(run),
                new ShiftedKrylov(run, choice),
                new BackwardDifferences(run, choice));
    }

    /** Returns the name by which callers ask for it; {@link Method#AUTO} if they cannot. */
    Method name();

    /** Returns what statistics call it. */
    default String label() {
        return name().toString();
    }

    default boolean serves(RunContext.Kind kind) {
        return kind == RunContext.Kind.CONTROLLED;
    }

    /** Tells whether it can cover a piece within the tolerance. */
    default boolean applies(Piece piece) {
        return true;
    }

    /** Returns about how many multiply-adds a piece will take. */
    double work(Piece piece);

    /** Covers a piece, books its error and work, and emits the outputs that fall due. */
    void advance(Piece piece);

    /** Tells whether rounding lets the method meet the tolerance. If not, it is the last choice. */
    default boolean isAccurate(Piece piece) {
        return true;
    }
}
