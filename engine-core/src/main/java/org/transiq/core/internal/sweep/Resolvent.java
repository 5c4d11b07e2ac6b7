package org.transiq.core.internal.sweep;

/** Solves (I − γA) x = b for implicit methods, which so need to know no matrix format. Not thread-safe. */
public interface Resolvent {
    /** Sets the rates and γ. It is cheap, as the work waits for a solve that needs it. */
    void prepare(double[] factors, double gamma);

    /**
     * Solves for padded vectors, from the guess in x. The inverse is stochastic, so the error is at most the residual.
     *
     * @return a bound on the norm of the residual, which is at most {@code allowed} unless that is out of reach
     */
    double solve(double[] b, double[] x, double allowed);

    /** Returns the work since the last call, in multiply-adds of the kernel. */
    double takeWork();
}
