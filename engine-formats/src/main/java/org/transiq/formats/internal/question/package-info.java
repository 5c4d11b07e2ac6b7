/** What users write on the spot, for any model: values of parameters, measures, targets and properties. */
@NullMarked
package org.transiq.formats.internal.question;

import org.jspecify.annotations.NullMarked;
