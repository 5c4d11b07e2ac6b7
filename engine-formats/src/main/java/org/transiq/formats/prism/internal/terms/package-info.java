/** Typed expressions: resolving names, binding constants and compiling to code. Not part of the API. */
@NullMarked
package org.transiq.formats.prism.internal.terms;

import org.jspecify.annotations.NullMarked;
