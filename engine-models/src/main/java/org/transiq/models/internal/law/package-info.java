/** Laws on the whole numbers, for the models that are solved without a chain. */
@NullMarked
package org.transiq.models.internal.law;

import org.jspecify.annotations.NullMarked;
