package org.transiq.sparse.internal.linear;

/** Equations that are transformed so that their matrix is near the identity, for {@link Krylov} to solve. */
interface Preconditioned {
    /** Turns a right-hand side of the equations into that of the preconditioned ones. */
    void precondition(double[] source, double[] into);

    void multiply(double[] vector, double[] into);

    /** Turns a solution of the preconditioned equations into that of the original ones. */
    void recover(double[] solution, double[] into);
}
