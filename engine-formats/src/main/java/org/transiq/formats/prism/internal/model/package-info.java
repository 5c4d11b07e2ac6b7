/** Turns the declarations of a model file into a model of the engine. Not part of the API. */
@NullMarked
package org.transiq.formats.prism.internal.model;

import org.jspecify.annotations.NullMarked;
