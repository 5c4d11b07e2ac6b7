/** The matrix, its table of rates, and the compiled kernel. */
@NullMarked
package org.transiq.sparse.internal.csr;

import org.jspecify.annotations.NullMarked;
