/** The multi-server model of ABR traffic beside high-priority calls (Núñez-Queija and Boxma). */
@NullMarked
package org.transiq.models.multiserver;

import org.jspecify.annotations.NullMarked;
