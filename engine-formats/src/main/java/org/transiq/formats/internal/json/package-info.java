/** The writer of all JSON: result tables, study directories and statistics. */
@NullMarked
package org.transiq.formats.internal.json;

import org.jspecify.annotations.NullMarked;
