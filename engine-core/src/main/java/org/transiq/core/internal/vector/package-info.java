/** Arithmetic on whole vectors, and the choice between the Vector API and scalar code. */
@NullMarked
package org.transiq.core.internal.vector;

import org.jspecify.annotations.NullMarked;
