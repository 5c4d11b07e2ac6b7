/** The command line. It parses and prints; the work is that of the public API. */
@NullMarked
package org.transiq.cli;

import org.jspecify.annotations.NullMarked;
