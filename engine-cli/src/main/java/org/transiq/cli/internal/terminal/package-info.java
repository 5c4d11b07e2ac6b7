/** What the user sees of the process: streams, messages, progress, signals and exit codes. */
@NullMarked
package org.transiq.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
