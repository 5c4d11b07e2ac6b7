/** Reads text into expressions and definitions, for models and properties alike. */
@NullMarked
package org.transiq.formats.internal.expression.parser;

import org.jspecify.annotations.NullMarked;
