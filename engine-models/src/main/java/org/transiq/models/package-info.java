/** The catalogue of built-in models. */
@NullMarked
package org.transiq.models;

import org.jspecify.annotations.NullMarked;
