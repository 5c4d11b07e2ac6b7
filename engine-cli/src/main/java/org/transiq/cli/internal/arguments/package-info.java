/** The grammar of the command line, its help, and the reading of arguments into a study. */
@NullMarked
package org.transiq.cli.internal.arguments;

import org.jspecify.annotations.NullMarked;
