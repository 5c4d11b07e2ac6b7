/** Text files of any format: encodings, lines, and quotations for messages. */
@NullMarked
package org.transiq.formats.internal.file;

import org.jspecify.annotations.NullMarked;
