/** Queues whose source is slowed and sped up by delayed messages: the control-cycle analysis, and a simulator. */
@NullMarked
package org.transiq.models.feedback;

import org.jspecify.annotations.NullMarked;
