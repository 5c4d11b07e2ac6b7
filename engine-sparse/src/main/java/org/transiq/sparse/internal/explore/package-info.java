/** From a model to numbered states and their matrix. */
@NullMarked
package org.transiq.sparse.internal.explore;

import org.jspecify.annotations.NullMarked;
