/** Text files of any format: their encodings, and the errors that point into them. */
@NullMarked
package org.transiq.formats.internal.file;

import org.jspecify.annotations.NullMarked;
