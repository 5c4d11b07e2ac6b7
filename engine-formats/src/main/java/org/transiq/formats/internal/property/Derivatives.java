package org.transiq.formats.internal.property;

import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;
import org.transiq.sparse.SensitivitySolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.StateValues;

/** The derivatives of one P, S, R or T operator from a start. */
record Derivatives(Evaluation evaluation, Start start, List<String> names) {
    double[] of(Term property) {
        Solves solves = evaluation.solves();
        if (property.operator != Operator.ANSWER
                || !(solves.resolved.questions().get(property.index) instanceof Question.Quantity quantity)) {
            throw property.place.error("only a property that is one operator with =? has a sensitivity");
        }
        Quantities quantities = solves.quantities;
        return switch (quantity.form()) {
            case UNTIL, NOT_UNTIL -> until(quantity);
            case LONG_RUN ->
                last(solver().steady(solves.chain, List.of(Measure.probability("value", test(quantity, 0)))));
            case REWARD_LONG_RUN -> last(solver().steady(solves.chain, List.of(rate(quantity))));
            case REWARD_AT -> at(null, quantities.finiteTime(quantity.to()), rate(quantity));
            case REWARD_BY -> at(null, quantities.finiteTime(quantity.to()), Measure.total("value", rate(quantity)));
            case REWARD_UNTIL, TIME_UNTIL, REWARD_EVER -> {
                Reward reward = quantities.rewardOf(quantity);
                BitSet ends = quantity.operands().isEmpty()
                        ? quantities.spent(reward)
                        : solves.chain.states(test(quantity, 0));
                yield fromStart(
                        solver().expectedReward(solves.chain, ends, reward),
                        quantity.span().to() == null ? 1 : 0);
            }
            default -> throw quantity.place().error("X has no sensitivity; in discrete time, ask for F=1");
        };
    }

    private double[] until(Question.Quantity quantity) {
        Chain chain = evaluation.solves().chain;
        Quantities.Span span = evaluation.solves().quantities.span(quantity);
        Predicate<State> forbidden = test(quantity, 0).negate();
        Predicate<State> goal = test(quantity, 1);
        boolean success = quantity.form() == Expr.Form.UNTIL;
        boolean instant = span.from() == span.to() && quantity.operands().get(0).is(1);
        if (span.from() > 0 && !instant) {
            throw quantity.place().error("an until that begins after time 0 has no sensitivity, apart from F=t");
        }
        if (Double.isInfinite(span.to())) {
            return fromStart(
                    solver().probability(chain.withAbsorbing(forbidden), chain.states(goal)), success ? 1 : -1);
        }
        return at(
                instant ? null : goal.or(forbidden),
                span.to(),
                Measure.probability("value", success ? goal : goal.negate()));
    }

    private double[] at(@Nullable Predicate<State> stops, double time, Measure measure) {
        Chain chain = evaluation.solves().chain;
        if (stops == null) {
            return last(solver().run(chain, start, Times.of(time), List.of(measure)));
        }
        requireFixedStart();
        return last(solver().run(chain.withAbsorbing(stops), start, Times.of(time), List.of(measure)));
    }

    private double[] fromStart(List<StateValues> derivatives, int sign) {
        requireFixedStart();
        Solves solves = evaluation.solves();
        double[] masses = start.resolve(solves.chain, solves.options).toArray();
        return derivatives.stream()
                .mapToDouble(values -> sign == 0
                        ? 0
                        : sign
                                * IntStream.range(0, masses.length)
                                        .filter(state -> masses[state] > 0)
                                        .mapToDouble(state -> masses[state] * values.get(state))
                                        .sum())
                .toArray();
    }

    private void requireFixedStart() {
        if (start.name().filter(Set.of("steady", "periodic")::contains).isPresent()) {
            throw new InputException("the sensitivity of reaching a target needs"
                    + " a start that does not depend on the rates, such as Query.withStart(empty)");
        }
    }

    private Predicate<State> test(Question.Quantity quantity, int operand) {
        Solves solves = evaluation.solves();
        Term condition = quantity.operands().get(operand);
        return Conditions.test(condition, solves.resolved, solves.chain.model())
                .orElseGet(() -> Conditions.among(evaluation.alongPaths(condition), solves.chain));
    }

    private Measure rate(Question.Quantity quantity) {
        return Measure.expected("value", evaluation.solves().quantities.rewardOf(quantity));
    }

    private SensitivitySolver solver() {
        return new SensitivitySolver(names, evaluation.solves().options);
    }

    private double[] last(Table table) {
        int columns = table.columns().size();
        return IntStream.range(columns - names.size(), columns)
                .mapToDouble(column -> table.number(0, column))
                .toArray();
    }
}
