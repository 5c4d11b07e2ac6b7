/** Queues with Markovian arrivals under congestion control, seen at their arrival epochs (Choi, Choi, Lee and Sung). */
@NullMarked
package org.transiq.models.arrivals;

import org.jspecify.annotations.NullMarked;
