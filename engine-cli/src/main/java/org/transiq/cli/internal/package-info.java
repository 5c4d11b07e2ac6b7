/** Arguments, printing and progress, in part shared with Spark. It may change in any release. */
@NullMarked
package org.transiq.cli.internal;

import org.jspecify.annotations.NullMarked;
