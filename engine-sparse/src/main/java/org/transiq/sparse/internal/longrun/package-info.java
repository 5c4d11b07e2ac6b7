/** Steady states and absorption. */
@NullMarked
package org.transiq.sparse.internal.longrun;

import org.jspecify.annotations.NullMarked;
