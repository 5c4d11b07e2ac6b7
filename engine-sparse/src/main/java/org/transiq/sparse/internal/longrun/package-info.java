/** Steady states and absorption: components of the graph, subtraction-free elimination, and bounded iteration. */
@NullMarked
package org.transiq.sparse.internal.longrun;

import org.jspecify.annotations.NullMarked;
