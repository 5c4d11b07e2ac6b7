/** Pictures of result tables: a table becomes a figure of panels and curves, which is painted as PNG or SVG. */
@NullMarked
package org.transiq.cli.internal.plot;

import org.jspecify.annotations.NullMarked;
