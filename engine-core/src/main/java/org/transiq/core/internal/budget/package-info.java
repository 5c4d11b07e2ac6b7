/** The error and the work of a run. */
@NullMarked
package org.transiq.core.internal.budget;

import org.jspecify.annotations.NullMarked;
