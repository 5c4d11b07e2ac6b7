/** The regime that a chain settles into under schedules that repeat. */
@NullMarked
package org.transiq.sparse.internal.periodic;

import org.jspecify.annotations.NullMarked;
