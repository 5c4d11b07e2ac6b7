/** Rewards and measures, compiled for scanning. */
@NullMarked
package org.transiq.sparse.internal.measure;

import org.jspecify.annotations.NullMarked;
