package org.transiq.formats.internal.expression;

import java.util.List;
import java.util.Map;

/**
 * What names mean.
 *
 * @param names the variables, constants and formulas
 * @param constants the constants by number; a definition uses only those before it
 */
public record Scope(Map<String, Term> names, List<Constant> constants) {
    public static final Scope EMPTY = new Scope(Map.of(), List.of());
}
