/** CSV files as spreadsheets save them: schedules, points and distributions. */
@NullMarked
package org.transiq.formats.internal.sheet;

import org.jspecify.annotations.NullMarked;
