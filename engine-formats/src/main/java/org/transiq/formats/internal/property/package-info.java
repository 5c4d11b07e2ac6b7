/** Reads properties and checks them on any chain. */
@NullMarked
package org.transiq.formats.internal.property;

import org.jspecify.annotations.NullMarked;
