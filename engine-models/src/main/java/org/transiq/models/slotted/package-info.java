/** A slotted queue that serves two classes of packets in order of priority. */
@NullMarked
package org.transiq.models.slotted;

import org.jspecify.annotations.NullMarked;
