/** The solving of points, side by side on this machine, with their outcomes kept in order. */
@NullMarked
package org.transiq.study.internal.run;

import org.jspecify.annotations.NullMarked;
