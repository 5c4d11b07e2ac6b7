/** The files of a study directory, which Spark shares, and their helpers. It may change in any release. */
@NullMarked
package org.transiq.study.internal;

import org.jspecify.annotations.NullMarked;
