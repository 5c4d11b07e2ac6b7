/** The study directory: its manifest, its records of points and its lock. */
@NullMarked
package org.transiq.study.internal.store;

import org.jspecify.annotations.NullMarked;
