/** The files of a study directory, in part shared with Spark. It may change in any release. */
@NullMarked
package org.transiq.study.internal;

import org.jspecify.annotations.NullMarked;
