/** The durations of passages. */
@NullMarked
package org.transiq.sparse.internal.passage;

import org.jspecify.annotations.NullMarked;
