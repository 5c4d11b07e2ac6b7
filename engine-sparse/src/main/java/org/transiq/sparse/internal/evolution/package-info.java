/** The forward and the backward equation of a chain. */
@NullMarked
package org.transiq.sparse.internal.evolution;

import org.jspecify.annotations.NullMarked;
