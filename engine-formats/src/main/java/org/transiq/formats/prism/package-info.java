/** Models and properties in the PRISM language. */
@NullMarked
package org.transiq.formats.prism;

import org.jspecify.annotations.NullMarked;
