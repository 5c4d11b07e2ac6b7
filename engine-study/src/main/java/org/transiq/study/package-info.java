/** Analyses as plain values, and their repetition over parameter values. */
@NullMarked
package org.transiq.study;

import org.jspecify.annotations.NullMarked;
