/** Compiles a CSR matrix into runs, slices and plain rows, and multiplies with it. */
@NullMarked
package org.transiq.sparse.internal.kernel;

import org.jspecify.annotations.NullMarked;
