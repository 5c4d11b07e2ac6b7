/** Reads the text of models and properties into syntax trees. Not part of the API. */
@NullMarked
package org.transiq.formats.prism.internal.syntax;

import org.jspecify.annotations.NullMarked;
