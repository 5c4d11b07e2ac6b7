/** The way into the public types for the modules that build on this one. */
@NullMarked
package org.transiq.sparse.internal.inside;

import org.jspecify.annotations.NullMarked;
