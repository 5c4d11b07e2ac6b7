/** State spaces, rate matrices and compiled measures. It may change in any release. */
@NullMarked
package org.transiq.sparse.internal;

import org.jspecify.annotations.NullMarked;
