/** State vectors, and the passes that the wavefront and the threads run over them. */
@NullMarked
package org.transiq.core.internal.sweep;

import org.jspecify.annotations.NullMarked;
