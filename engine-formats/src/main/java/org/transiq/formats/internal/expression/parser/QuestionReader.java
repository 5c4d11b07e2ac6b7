package org.transiq.formats.internal.expression.parser;

import java.util.List;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Expr.Form;
import org.transiq.formats.internal.expression.Expr.Span;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Type;
import org.transiq.formats.internal.expression.grammar.PrismParser;
import org.transiq.formats.internal.expression.grammar.PrismParser.BoundedContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.EarningsContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.FilterContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.GoalContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.PathContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.QuestionContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.SelectionContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.SpanContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.ThresholdContext;

/** Reads path formulas, the operators around them, and filters. */
record QuestionReader(Source source, ExpressionReader expressions) {
    private record Body(Form form, List<Expr> operands, Span span) {}

    Expr filter(FilterContext filter) {
        Place place = source.place(filter);
        Expr states = filter.expression().size() > 1 ? expressions.inner(filter.expression(1)) : always(place);
        return new Expr.Filter(place, filter.kind.getText(), expressions.inner(filter.expression(0)), states);
    }

    Expr question(QuestionContext context) {
        Place place = source.place(context);
        Expr.Threshold threshold = context.threshold() == null ? null : threshold(context.threshold());
        Body body = body(context);
        boolean isNumber = threshold == null && context.quantifier == null;
        Expr question;
        if (body == null) {
            question = new Expr.Unsupported(place, isNumber ? Type.DOUBLE : Type.BOOL, "LTL");
        } else if (context.quantifier != null) {
            question = quantified(place, context.quantifier.getType() == PrismParser.ALL, body);
        } else {
            Expr structure = context.structure == null ? null : expressions.inner(context.structure);
            question = new Expr.Question(place, body.form(), body.operands(), body.span(), structure, threshold);
        }
        SelectionContext selection = context.selection();
        if (selection == null) {
            return question;
        }
        String kind =
                switch (selection.extremes.size()) {
                    case 0 -> isNumber ? "state" : "forall";
                    case 1 -> selection.extremes.get(0).getText();
                    default -> "range";
                };
        return new Expr.Filter(source.place(selection), kind, question, expressions.inner(selection.expression()));
    }

    private Expr.@Nullable Threshold threshold(ThresholdContext threshold) {
        return threshold.relation == null
                ? null
                : new Expr.Threshold(
                        ExpressionReader.operator(threshold.relation), expressions.inner(threshold.expression()));
    }

    /** Reads a path formula, or a plain expression. */
    Expr path(PathContext path) {
        return temporal(source.place(path), path.temporal, path.expression(), path.path(), path.goal());
    }

    private Expr temporal(
            Place place,
            @Nullable Token operator,
            @Nullable ParserRuleContext first,
            PathContext next,
            GoalContext goal) {
        Expr left = first == null ? always(place) : expressions.inner(first);
        if (operator == null) {
            return left;
        }
        if (operator.getType() == PrismParser.X) {
            return new Expr.Path(place, Form.NEXT, List.of(path(next)), Span.ALWAYS);
        }
        Span span = goal.span() == null ? Span.ALWAYS : span(goal.span());
        BoundedContext rest = goal.bounded();
        Expr right = rest == null
                ? path(goal.path())
                : temporal(source.place(rest), rest.temporal, rest.terms(), rest.path(), rest.goal());
        List<Expr> operands =
                switch (operator.getType()) {
                    case PrismParser.G -> List.of(left, not(right));
                    case PrismParser.R -> List.of(not(left), not(right));
                    case PrismParser.W ->
                        List.of(not(right), not(new Expr.Apply(left.place(), Operator.OR, List.of(left, right))));
                    default -> List.of(left, right);
                };
        boolean until = operator.getType() == PrismParser.F || operator.getType() == PrismParser.U;
        return new Expr.Path(place, until ? Form.UNTIL : Form.NOT_UNTIL, operands, span);
    }

    /** Returns what an operator asks about; null for LTL. */
    private @Nullable Body body(QuestionContext context) {
        if (context.earnings() != null) {
            return earnings(context.earnings());
        }
        if (context.path() == null) {
            return new Body(Form.LONG_RUN, List.of(expressions.inner(context.expression())), Span.ALWAYS);
        }
        return context.TIME() != null ? eventually(Form.TIME_UNTIL, context.path()) : single(path(context.path()));
    }

    /** Returns a formula as one temporal operator; null if it has more. */
    private static @Nullable Body single(Expr formula) {
        if (!hasPath(formula)) {
            return new Body(Form.UNTIL, List.of(always(formula.place()), formula), now(formula.place()));
        }
        if (formula instanceof Expr.Path path && path.operands().stream().noneMatch(QuestionReader::hasPath)) {
            return new Body(path.form(), path.operands(), path.span());
        }
        Body denied = formula instanceof Expr.Apply apply && apply.operator() == Operator.NOT
                ? single(apply.operands().get(0))
                : null;
        if (denied == null) {
            return null;
        }
        return denied.form == Form.NEXT
                ? new Body(Form.NEXT, List.of(not(denied.operands.get(0))), denied.span)
                : new Body(denied.form == Form.UNTIL ? Form.NOT_UNTIL : Form.UNTIL, denied.operands, denied.span);
    }

    private static boolean hasPath(Expr formula) {
        return formula instanceof Expr.Path
                || (formula instanceof Expr.Apply apply
                        && apply.operands().stream().anyMatch(QuestionReader::hasPath));
    }

    /** Some path means a probability above 0, and all paths one of 1, unless a path could put a goal off for ever. */
    private static Expr quantified(Place place, boolean all, Body body) {
        boolean inevitable = body.form == (all ? Form.UNTIL : Form.NOT_UNTIL);
        Operator relation = all ? Operator.AT_LEAST : inevitable ? Operator.LESS : Operator.GREATER;
        Expr bound = new Expr.Literal(place, Type.INT, all || inevitable ? 1 : 0);
        Form form = inevitable ? Form.INEVITABLE : body.form;
        return new Expr.Question(place, form, body.operands, body.span, null, new Expr.Threshold(relation, bound));
    }

    /** Reads the F b of an expected reward or time; null for any other path formula. */
    private @Nullable Body eventually(Form form, PathContext context) {
        Expr formula = path(context);
        if (!hasPath(formula)) {
            // A state formula is decided at once: nothing is earned, or it is never met.
            return new Body(form, List.of(formula), now(formula.place()));
        }
        Body body = single(formula);
        boolean plain = body != null
                && body.form == Form.UNTIL
                && body.span.from() == null
                && body.span.to() == null
                && body.operands.get(0) instanceof Expr.Literal literal
                && literal.value() == 1;
        return body != null && plain ? new Body(form, List.of(body.operands.get(1)), Span.ALWAYS) : null;
    }

    private Span span(SpanContext span) {
        Expr first = expressions.inner(span.expression(0));
        if (span.relation == null) {
            return new Span(first, expressions.inner(span.expression(1)), false);
        }
        return switch (span.relation.getType()) {
            case PrismParser.LT, PrismParser.LE -> new Span(null, first, span.LT() != null);
            case PrismParser.GT, PrismParser.GE -> new Span(first, null, span.GT() != null);
            default -> new Span(first, first, false);
        };
    }

    private @Nullable Body earnings(EarningsContext earnings) {
        if (earnings.path() != null) {
            return eventually(Form.REWARD_UNTIL, earnings.path());
        }
        boolean total = earnings.form.getType() == PrismParser.C;
        if (earnings.expression() == null) {
            return new Body(total ? Form.REWARD_EVER : Form.REWARD_LONG_RUN, List.of(), Span.ALWAYS);
        }
        Expr time = expressions.inner(earnings.expression());
        return new Body(total ? Form.REWARD_BY : Form.REWARD_AT, List.of(), new Span(total ? null : time, time, false));
    }

    private static Span now(Place place) {
        Expr zero = new Expr.Literal(place, Type.INT, 0);
        return new Span(zero, zero, false);
    }

    private static Expr always(Place place) {
        return new Expr.Literal(place, Type.BOOL, 1);
    }

    private static Expr not(Expr operand) {
        return new Expr.Apply(operand.place(), Operator.NOT, List.of(operand));
    }
}
