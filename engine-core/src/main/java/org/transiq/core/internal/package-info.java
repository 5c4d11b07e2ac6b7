/** Integrators and their plumbing. Public for Transiq's other modules only; it may change in any release. */
@NullMarked
package org.transiq.core.internal;

import org.jspecify.annotations.NullMarked;
