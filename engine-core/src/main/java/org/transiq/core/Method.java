package org.transiq.core;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The numerical methods that a caller can ask for. Each analysis takes {@link #AUTO} and some of the others. */
public enum Method {
    /** Lets the analysis choose: for a transient, the method that should reach the tolerance soonest. */
    AUTO,
    /** The classical Runge-Kutta method, with error control unless a step is fixed. */
    RK4,
    /** Uniformization, with a true bound on the truncation error. */
    UNIFORMIZATION,
    /** Slot-by-slot iteration of a discrete-time chain. */
    DIRECT,
    /** Generating functions. */
    TRANSFORM,
    /** The matrix-geometric solution of a quasi-birth-death chain. */
    MATRIX_GEOMETRIC,
    /** The spectral expansion of a quasi-birth-death chain. */
    SPECTRAL;

    /** Returns the method with this command-line name, or throws {@link InputException}. */
    public static Method parse(String name) {
        return Stream.of(values())
                .filter(method -> method.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "method",
                        name,
                        Stream.of(values()).map(Method::toString).toList()));
    }

    /** Throws {@link InputException} unless this is {@link #AUTO} or one of the methods that the analysis offers. */
    public void requireAutoOr(String analysis, Method... offered) {
        if (this != AUTO && !List.of(offered).contains(this)) {
            throw new InputException("method " + this + " does not apply to " + analysis + "; use auto"
                    + Stream.of(offered).map(method -> " or " + method).collect(Collectors.joining()));
        }
    }

    /** Returns the command-line name, such as {@code matrix-geometric}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
