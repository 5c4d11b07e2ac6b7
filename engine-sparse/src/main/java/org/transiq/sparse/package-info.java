/**
 * Markov models, their state spaces and their solvers. Build a {@link org.transiq.sparse.Model}, explore it into a
 * {@link org.transiq.sparse.Chain}, and hand that to a solver.
 */
@NullMarked
package org.transiq.sparse;

import org.jspecify.annotations.NullMarked;
