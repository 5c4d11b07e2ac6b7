package org.transiq.formats.internal.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/** Turns expressions into terms: it looks up names, expands formulas, renames and checks types. */
public final class Resolver {
    private static final int BYTES_PER_TERM = 300;
    private static final int BYTES_PER_SHARED_PART = 12;
    private static final int TERMS_BETWEEN_CHECKS = 1 << 14;
    private static final long MOST_PARTS = 50_000_000;

    private final Options options;
    private final Function<Expr, Term> propertyParts;
    private final Map<String, Term> names;
    private final List<Constant> constants;
    private final Map<String, Syntax.Constant> declaredConstants = new LinkedHashMap<>();
    private final Map<String, Syntax.Definition> formulas = new LinkedHashMap<>();
    private final Set<String> resolving = new HashSet<>();
    private Map<String, String> renaming = Map.of();
    private Map<String, Term> renamedFormulas = new HashMap<>();
    private int depth;
    private long made;
    private long parts;

    /** Starts from a scope; {@code propertyParts} resolves labels, filters and the P, S and R operators. */
    public Resolver(Scope outer, Function<Expr, Term> propertyParts, Options options) {
        names = new LinkedHashMap<>(outer.names());
        constants = new ArrayList<>(outer.constants());
        this.propertyParts = propertyParts;
        this.options = options;
    }

    public void declareVariable(Place place, String name, Type type, int index) {
        requireNew(place, name);
        names.put(name, Term.leaf(place, Operator.VARIABLE, type, index));
    }

    /** Declares constants and formulas, which may use each other in any order, and resolves them. */
    public void declare(List<Syntax.Constant> newConstants, List<Syntax.Definition> newFormulas) {
        for (Syntax.Constant constant : newConstants) {
            requireNew(constant.place(), constant.name());
            declaredConstants.put(constant.name(), constant);
        }
        for (Syntax.Definition formula : newFormulas) {
            requireNew(formula.place(), formula.name());
            formulas.put(formula.name(), formula);
        }
        newConstants.forEach(constant -> lookUp(constant.place(), constant.name()));
        newFormulas.forEach(formula -> lookUp(formula.place(), formula.name()));
    }

    /** Makes the following expressions use other names, also inside the formulas that they mention. */
    public void rename(Map<String, String> newNames) {
        renaming = newNames;
        renamedFormulas = new HashMap<>();
    }

    public Scope scope() {
        return new Scope(Collections.unmodifiableMap(new LinkedHashMap<>(names)), List.copyOf(constants));
    }

    /** Resolves an expression of a type; {@code role} is, say, "a guard". */
    public Term resolve(Expr expr, Type wanted, String role) {
        Term term = Typing.require(resolve(expr), wanted, role);
        parts += term.size;
        if (parts > MOST_PARTS) {
            throw expr.place()
                    .beyondLimit("with formulas and renamed modules written out, the text has more than " + MOST_PARTS
                            + " parts, which is the limit; let definitions repeat each other less");
        }
        Limits.requireMemory(
                (double) BYTES_PER_SHARED_PART * parts, expr.place().file() + ", written out so far,");
        return term;
    }

    /** Resolves an expression that must not depend on the state. */
    public Term resolveConstant(Expr expr, Type wanted, String role) {
        Term term = resolve(expr, wanted, role);
        if (term.usesState) {
            throw expr.place().error(role + " must be constant, but this depends on the state");
        }
        return term;
    }

    public Term resolve(Expr expr) {
        expr.place().requireNesting(depth++, options.limits());
        if (++made % TERMS_BETWEEN_CHECKS == 0) {
            options.checkCancelled();
            Limits.requireMemory((double) BYTES_PER_TERM * made, expr.place().file() + ", written out so far,");
        }
        Term term = convert(expr);
        depth--;
        expr.place().requireNesting(term.depth, options.limits());
        return term;
    }

    private Term convert(Expr expr) {
        if (expr instanceof Expr.Literal literal) {
            return Term.literal(literal.place(), literal.type(), literal.value());
        }
        if (expr instanceof Expr.Name name) {
            return named(name).at(name.place());
        }
        if (expr instanceof Expr.Apply apply) {
            List<Term> operands = new ArrayList<>();
            for (Expr operand : apply.operands()) {
                operands.add(resolve(operand));
            }
            return Typing.apply(apply.place(), apply.operator(), operands);
        }
        return propertyParts.apply(expr);
    }

    private Term named(Expr.Name name) {
        Syntax.Definition formula = formulas.get(name.name());
        if (formula == null || renaming.isEmpty()) {
            return lookUp(name.place(), renaming.getOrDefault(name.name(), name.name()));
        }
        Term renamed = renamedFormulas.get(name.name());
        if (renamed == null) {
            renamed = resolve(formula.value());
            renamedFormulas.put(name.name(), renamed);
        }
        return renamed;
    }

    private Term lookUp(Place place, String name) {
        Term term = names.get(name);
        if (term != null) {
            return term;
        }
        if (!resolving.add(name)) {
            throw place.error(name + " is defined in terms of itself");
        }
        Syntax.Definition formula = formulas.get(name);
        Syntax.Constant constant = declaredConstants.get(name);
        if (formula != null) {
            term = resolve(formula.value());
        } else if (constant != null) {
            term = define(constant);
        } else {
            Set<String> known = new LinkedHashSet<>(names.keySet());
            known.addAll(declaredConstants.keySet());
            known.addAll(formulas.keySet());
            throw place.unknown("name", name, known);
        }
        names.put(name, term);
        return term;
    }

    private Term define(Syntax.Constant constant) {
        Expr value = constant.value();
        Term definition =
                value == null ? null : resolveConstant(value, constant.type(), "the value of " + constant.name());
        constants.add(new Constant(constant.place(), constant.name(), constant.type(), definition, constant.text()));
        return Term.leaf(constant.place(), Operator.CONSTANT, constant.type(), constants.size() - 1);
    }

    private void requireNew(Place place, String name) {
        if (names.containsKey(name) || formulas.containsKey(name) || declaredConstants.containsKey(name)) {
            throw place.error("the name " + name + " is declared twice");
        }
    }
}
