package org.transiq.formats.prism.internal.terms;

import org.jspecify.annotations.Nullable;
import org.transiq.formats.prism.internal.syntax.Place;
import org.transiq.formats.prism.internal.syntax.Type;

/** A declared constant; {@code text} is its definition as written, and empty if it is left open. */
public record Constant(
        Place place, String name, Type type, @Nullable Term definition, String text) {}
