/** Typed expressions over the variables of any chain: resolving names, binding constants and compiling to code. */
@NullMarked
package org.transiq.formats.internal.expression;

import org.jspecify.annotations.NullMarked;
