/** The ways to set a table as text: CSV, JSON and aligned columns. */
@NullMarked
package org.transiq.formats.internal.table;

import org.jspecify.annotations.NullMarked;
