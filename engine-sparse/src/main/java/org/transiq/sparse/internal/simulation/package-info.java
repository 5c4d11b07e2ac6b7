/** The parts of the event simulator. Not for use outside Transiq. */
@NullMarked
package org.transiq.sparse.internal.simulation;

import org.jspecify.annotations.NullMarked;
