/** Evaluates properties on a chain. Not part of the API. */
@NullMarked
package org.transiq.formats.prism.internal.check;

import org.jspecify.annotations.NullMarked;
