/** Poisson weights, for uniformization and for the models that count arrivals. */
@NullMarked
package org.transiq.core.internal.poisson;

import org.jspecify.annotations.NullMarked;
