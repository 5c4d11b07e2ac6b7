/** The distribution with which a run begins. */
@NullMarked
package org.transiq.sparse.internal.start;

import org.jspecify.annotations.NullMarked;
