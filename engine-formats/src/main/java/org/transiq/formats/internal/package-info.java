/** What the study directory shares with the file formats. It may change in any release. */
@NullMarked
package org.transiq.formats.internal;

import org.jspecify.annotations.NullMarked;
