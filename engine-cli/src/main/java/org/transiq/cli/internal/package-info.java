/** The carrying out of commands: from parsed arguments to the engine, and from its results to their files. */
@NullMarked
package org.transiq.cli.internal;

import org.jspecify.annotations.NullMarked;
