/** An explored model under its schedules, and what is computed for its states. */
@NullMarked
package org.transiq.sparse.internal.chain;

import org.jspecify.annotations.NullMarked;
