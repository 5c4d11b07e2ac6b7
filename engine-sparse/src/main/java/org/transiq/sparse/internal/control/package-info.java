/** Rates that a caller changes between steps. */
@NullMarked
package org.transiq.sparse.internal.control;

import org.jspecify.annotations.NullMarked;
