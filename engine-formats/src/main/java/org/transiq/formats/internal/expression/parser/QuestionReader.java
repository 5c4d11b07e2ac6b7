package org.transiq.formats.internal.expression.parser;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Expr.Form;
import org.transiq.formats.internal.expression.Expr.Span;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Type;
import org.transiq.formats.internal.expression.grammar.PrismParser;
import org.transiq.formats.internal.expression.grammar.PrismParser.EarningsContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.FilterContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.GoalContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.PathContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.QuestionContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.SelectionContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.SpanContext;
import org.transiq.formats.internal.expression.grammar.PrismParser.ThresholdContext;

/** Reads the P, S and R operators and filters. */
record QuestionReader(Source source, ExpressionReader expressions) {
    private record Body(Form form, List<Expr> operands, Span span) {}

    Expr filter(FilterContext filter) {
        Place place = source.place(filter);
        Expr states = filter.expression().size() > 1 ? expressions.inner(filter.expression(1)) : always(place);
        return new Expr.Filter(place, filter.kind.getText(), expressions.inner(filter.expression(0)), states);
    }

    Expr question(QuestionContext context) {
        Body body;
        if (context.path() != null) {
            body = path(context.path());
        } else if (context.earnings() != null) {
            body = earnings(context.earnings());
        } else {
            body = new Body(Form.LONG_RUN, List.of(expressions.inner(context.expression())), Span.ALWAYS);
        }
        Expr question = new Expr.Question(
                source.place(context),
                body.form(),
                body.operands(),
                body.span(),
                context.structure == null ? null : expressions.inner(context.structure),
                threshold(context.threshold()));
        SelectionContext selection = context.selection();
        if (selection == null) {
            return question;
        }
        String kind =
                switch (selection.extremes.size()) {
                    case 0 -> context.threshold().relation == null ? "state" : "forall";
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

    private Body path(PathContext path) {
        GoalContext goal = path.goal();
        Expr left = path.expression() == null ? always(source.place(path)) : expressions.inner(path.expression());
        if (goal == null) {
            return new Body(Form.NEXT, List.of(left), Span.ALWAYS);
        }
        Span span = goal.span() == null ? Span.ALWAYS : span(goal.span());
        Expr right = expressions.inner(goal.span() == null ? goal.expression() : goal.terms());
        return switch (path.temporal.getType()) {
            case PrismParser.G -> new Body(Form.NOT_UNTIL, List.of(left, not(right)), span);
            case PrismParser.R -> new Body(Form.NOT_UNTIL, List.of(not(left), not(right)), span);
            case PrismParser.W -> {
                Expr either = new Expr.Apply(left.place(), Operator.OR, List.of(left, right));
                yield new Body(Form.NOT_UNTIL, List.of(not(right), not(either)), span);
            }
            default -> new Body(Form.UNTIL, List.of(left, right), span);
        };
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

    private Body earnings(EarningsContext earnings) {
        if (earnings.expression() == null) {
            return new Body(Form.REWARD_LONG_RUN, List.of(), Span.ALWAYS);
        }
        Expr operand = expressions.inner(earnings.expression());
        return switch (earnings.form.getType()) {
            case PrismParser.I -> new Body(Form.REWARD_AT, List.of(), new Span(operand, operand, false));
            case PrismParser.C -> new Body(Form.REWARD_BY, List.of(), new Span(null, operand, false));
            default -> new Body(Form.REWARD_UNTIL, List.of(operand), Span.ALWAYS);
        };
    }

    private static Expr always(Place place) {
        return new Expr.Literal(place, Type.BOOL, 1);
    }

    private static Expr not(Expr operand) {
        return new Expr.Apply(operand.place(), Operator.NOT, List.of(operand));
    }
}
