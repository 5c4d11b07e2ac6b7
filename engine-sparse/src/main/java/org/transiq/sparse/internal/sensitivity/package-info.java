/** Derivatives of results by named schedules. */
@NullMarked
package org.transiq.sparse.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
