/** Small aids that all modules may use. */
@NullMarked
package org.transiq.core.internal;

import org.jspecify.annotations.NullMarked;
