/** Chains that files list state by state: Matrix Market and explicit files. */
@NullMarked
package org.transiq.formats.internal.matrix;

import org.jspecify.annotations.NullMarked;
