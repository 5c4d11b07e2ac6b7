package org.transiq.formats.internal.property;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Term;
import org.transiq.sparse.Chain;
import org.transiq.sparse.State;

/** A part of a property that is answered for all states at once. Terms refer to it by an {@code ANSWER} leaf. */
sealed interface Question {
    record Label(Supplier<Predicate<State>> test) implements Question {}

    /** A built-in label, which only the chain can tell. */
    record ChainLabel(Function<Chain, BitSet> states) implements Question {}

    record Filter(Place place, FilterKind kind, Term property, Term states) implements Question {}

    /** A P, S or R operator that asks for a value; {@code structure} counts the reward structures from 1. */
    record Quantity(
            Place place, Expr.Form form, List<Term> operands, Term from, Term to, Expr.Span span, Term structure)
            implements Question {}

    record Unsupported(Place place, String feature) implements Question {}

    record Comparison(Quantity quantity, Operator relation, Term threshold) implements Question {}
}
