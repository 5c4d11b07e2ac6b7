/** Linear algebra for non-negative matrices. Not part of the API. */
@NullMarked
package org.transiq.dense.internal;

import org.jspecify.annotations.NullMarked;
