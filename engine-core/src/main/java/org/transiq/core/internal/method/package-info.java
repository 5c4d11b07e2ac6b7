/** The transient methods, and the integrator that chooses among them. */
@NullMarked
package org.transiq.core.internal.method;

import org.jspecify.annotations.NullMarked;
