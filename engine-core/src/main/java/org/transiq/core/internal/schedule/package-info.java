/** The kinds of schedule, with what the integrators need to know of them. */
@NullMarked
package org.transiq.core.internal.schedule;

import org.jspecify.annotations.NullMarked;
