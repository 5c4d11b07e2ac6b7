/** The points of a study, from ranges and points files. */
@NullMarked
package org.transiq.study.internal.grid;

import org.jspecify.annotations.NullMarked;
