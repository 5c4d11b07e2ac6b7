/** Pictures of result tables, as PNG or SVG. */
@NullMarked
package org.transiq.cli.plot;

import org.jspecify.annotations.NullMarked;
