/** Analyses as plain values ({@link org.transiq.study.Request}), and sweeps of them ({@link org.transiq.study.Study}). */
@NullMarked
package org.transiq.study;

import org.jspecify.annotations.NullMarked;
