package org.transiq.formats.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.formats.internal.expression.Code;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;
import org.transiq.formats.internal.expression.TermCompiler;
import org.transiq.formats.internal.expression.Type;
import org.transiq.sparse.AbsorptionSolver;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;
import org.transiq.sparse.SensitivitySolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.StateValues;
import org.transiq.sparse.internal.sensitivity.Starts;
import org.transiq.sparse.internal.sensitivity.Tangent;

/** The derivatives of properties. Each part gives its value and then its derivatives, and the chain rule joins them. */
record Derivatives(Evaluation evaluation, List<String> names, Options options) {
    private static final Reward NOTHING = (state, terms) -> {};
    private static final double NUDGE = 1e-5;

    /** Parts are solved for again, more finely, if a formula magnifies their errors by more than this. */
    private static final double HARMLESS = 4;

    double[] of(Term property, Start start) {
        if (property.type == Type.BOOL) {
            throw property.place.error("true or false has no sensitivity; ask for the value with =?");
        }
        return Arrays.copyOfRange(term(property, start), 1, 1 + names.size());
    }

    private double[] term(Term unbound, Start start) {
        Term term = evaluation.solves().resolved.binding().bindFixed(unbound, "a property");
        if (term.operator != Operator.ANSWER) {
            return formula(term, start);
        }
        Question question = evaluation.solves().resolved.questions().get(term.index);
        if (question instanceof Question.Quantity quantity) {
            return quantity(quantity, start);
        }
        if (question instanceof Question.Filter filter
                && term.type == Type.DOUBLE
                && !filter.kind().dependsOnState()) {
            return filter(filter);
        }
        // A truth value or a count changes only by jumps.
        double[] fixed = new double[1 + names.size()];
        int state = onlyState(term, start);
        BitSet needed = new BitSet();
        needed.set(state);
        fixed[0] = evaluation.values(term, needed).values[state];
        return fixed;
    }

    private double[] formula(Term term, Start start) {
        Map<Integer, double[]> parts = new HashMap<>();
        term.leaves(Operator.ANSWER).stream()
                .forEach(index -> parts.put(index, term(leaf(term, index).orElseThrow(), start)));
        State state = Checker.dependsOnState(term, evaluation.solves().resolved)
                ? chain().state(onlyState(term, start))
                : Code.NO_STATE;
        Code code = new TermCompiler(unused -> "").compile(term);
        double[] result = new double[1 + names.size()];
        result[0] = code.at(new Nudged(state, parts, -1, 0));
        double error = 0;
        for (Map.Entry<Integer, double[]> part : parts.entrySet()) {
            double[] values = part.getValue();
            double step = NUDGE * (values[0] == 0 ? NUDGE : Math.abs(values[0]));
            double steepest =
                    DoubleStream.of(values).skip(1).map(Math::abs).max().orElse(0);
            if (steepest > 0) {
                double weight = (code.at(new Nudged(state, parts, part.getKey(), step))
                                - code.at(new Nudged(state, parts, part.getKey(), -step)))
                        / (2 * step);
                IntStream.range(1, result.length).forEach(by -> result[by] += weight * values[by]);
                // The error of a divisor also shifts the weights, in proportion to its own share.
                error += Math.abs(weight) * (1 + steepest / Math.max(step, Math.abs(values[0])));
            }
        }
        double wanted = evaluation.solves().options.tolerance() / Math.max(1, error);
        return options.tolerance() > HARMLESS * wanted && options.tolerance() > Tolerances.FINEST
                ? new Derivatives(evaluation, names, Tolerances.near(options, wanted)).formula(term, start)
                : result;
    }

    private static Optional<Term> leaf(Term term, int index) {
        return term.operator == Operator.ANSWER && term.index == index
                ? Optional.of(term)
                : term.operands.stream()
                        .flatMap(operand -> leaf(operand, index).stream())
                        .findFirst();
    }

    private int onlyState(Term term, Start start) {
        BitSet states = Answer.of(start.resolve(chain(), options)).where(mass -> mass > 0);
        if (states.cardinality() > 1) {
            throw term.place.error(
                    "the sensitivity of a formula needs a start in one state; ask for its operators apart");
        }
        return states.nextSetBit(0);
    }

    /** A sum or an average is linear in the start. Any other filter picks a state, whose value it then follows. */
    private double[] filter(Question.Filter filter) {
        BitSet states = evaluation.states(filter.states());
        boolean linear = filter.kind() == FilterKind.SUM || filter.kind() == FilterKind.AVG;
        if (!linear && states.cardinality() > 1) {
            Answer all = evaluation.values(filter.property(), states);
            double picked = filter.kind().apply(filter.place(), all, states, chain()).values[0];
            states.and(all.where(value -> value == picked));
            states.clear(states.nextSetBit(0) + 1, chain().size());
        }
        Predicate<State> chosen = Conditions.among(states, chain());
        int factor = filter.kind() == FilterKind.SUM ? states.cardinality() : 1;
        return DoubleStream.of(term(filter.property(), Start.weighted(state -> chosen.test(state) ? 1 : 0)))
                .map(value -> factor * value)
                .toArray();
    }

    private double[] quantity(Question.Quantity quantity, Start start) {
        Quantities quantities = evaluation.solves().quantities;
        SensitivitySolver solver = new SensitivitySolver(names, options);
        return switch (quantity.form()) {
            case UNTIL, NOT_UNTIL -> until(quantity, tangent(start));
            case NEXT -> tangent(start).next(test(quantity, 0));
            case LONG_RUN -> last(solver.steady(chain(), List.of(Measure.probability("value", test(quantity, 0)))));
            case REWARD_LONG_RUN -> last(solver.steady(chain(), List.of(rate(quantity))));
            case REWARD_AT, REWARD_BY -> {
                Measure measure = quantity.form() == Expr.Form.REWARD_AT
                        ? rate(quantity)
                        : Measure.total("value", rate(quantity));
                yield last(
                        solver.run(chain(), start, Times.of(quantities.finiteTime(quantity.to())), List.of(measure)));
            }
            default -> {
                Reward reward = quantity.span().to() == null ? quantities.rewardOf(quantity) : NOTHING;
                BitSet ends =
                        quantity.operands().isEmpty() ? quantities.spent(reward) : chain().states(test(quantity, 0));
                StateValues values = absorption().expectedReward(chain(), ends, chain().values(reward, 0));
                yield tangent(start).meanOf(values.toArray(), ends, reward);
            }
        };
    }

    private double[] until(Question.Quantity quantity, Tangent start) {
        Quantities.Span span = evaluation.solves().quantities.span(quantity);
        Predicate<State> allowed = test(quantity, 0);
        Predicate<State> goal = test(quantity, 1);
        Tangent paths = start;
        double[] lost = new double[1 + names.size()];
        if (span.from() > 0) {
            // In discrete time, the step that ends the wait may enter the goal even where the first condition fails.
            double waited = chain().model().isDiscrete() ? span.from() - 1 : span.from();
            paths = paths.on(chain().withAbsorbing(allowed.negate())).advancedTo(waited);
            lost = paths.probability(allowed.negate());
            paths = paths.only(allowed).on(chain()).advancedTo(span.from());
        }
        paths = paths.on(chain().withAbsorbing(allowed.negate().or(goal)));
        boolean success = quantity.form() == Expr.Form.UNTIL;
        double[] chance;
        if (Double.isFinite(span.to())) {
            chance = paths.advancedTo(span.to()).probability(success ? goal : goal.negate());
        } else {
            BitSet settled = chain().states(goal);
            double[] values = absorption().probability(paths.chain(), settled).toArray();
            IntStream.range(0, values.length)
                    .filter(state -> values[state] == 0)
                    .forEach(settled::set);
            chance = paths.meanOf(
                    DoubleStream.of(values)
                            .map(value -> success ? value : 1 - value)
                            .toArray(),
                    settled,
                    NOTHING);
        }
        for (int layer = 0; layer < chance.length && !success; layer++) {
            chance[layer] += lost[layer];
        }
        return chance;
    }

    private Predicate<State> test(Question.Quantity quantity, int operand) {
        Term condition = quantity.operands().get(operand);
        return Conditions.test(condition, evaluation.solves().resolved, chain().model())
                .orElseGet(() -> Conditions.among(evaluation.alongPaths(condition), chain()));
    }

    private Measure rate(Question.Quantity quantity) {
        return Measure.expected("value", evaluation.solves().quantities.rewardOf(quantity));
    }

    private Tangent tangent(Start start) {
        return Starts.resolve(chain(), start, names, options);
    }

    private AbsorptionSolver absorption() {
        return new AbsorptionSolver(options.withMethod(Method.AUTO));
    }

    private Chain chain() {
        return evaluation.solves().chain;
    }

    private double[] last(Table table) {
        int columns = table.columns().size();
        return IntStream.range(columns - names.size() - 1, columns)
                .mapToDouble(column -> table.number(0, column))
                .toArray();
    }

    /** The inputs of a formula, with a little added to one of its parts. */
    private record Nudged(State state, Map<Integer, double[]> parts, int nudged, double step) implements Code.Inputs {
        @Override
        public int get(int index) {
            return state.get(index);
        }

        @Override
        public double input(int index) {
            return Objects.requireNonNull(parts.get(index))[0] + (index == nudged ? step : 0);
        }
    }
}
