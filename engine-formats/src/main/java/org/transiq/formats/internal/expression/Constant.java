package org.transiq.formats.internal.expression;

import org.jspecify.annotations.Nullable;

/** A declared constant; {@code text} is its definition as written, and empty if it is left open. */
public record Constant(
        Place place, String name, Type type, @Nullable Term definition, String text) {}
