/** Elimination and iteration on sets of states. */
@NullMarked
package org.transiq.sparse.internal.linear;

import org.jspecify.annotations.NullMarked;
