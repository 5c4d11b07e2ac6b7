/** The congestion-control models of van As (1986): a shared store, a split store, and a two-level switch. */
@NullMarked
package org.transiq.models.congestion;

import org.jspecify.annotations.NullMarked;
