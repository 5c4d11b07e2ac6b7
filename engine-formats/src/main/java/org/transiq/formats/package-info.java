/** The files that Transiq reads and writes: models, schedules, points, distributions, matrices and result tables. */
@NullMarked
package org.transiq.formats;

import org.jspecify.annotations.NullMarked;
