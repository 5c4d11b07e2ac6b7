package org.transiq.formats.internal.property;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.transiq.core.Accuracy;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Operator;
import org.transiq.formats.internal.expression.Term;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Observer;
import org.transiq.sparse.Reward;
import org.transiq.sparse.Start;
import org.transiq.sparse.State;
import org.transiq.sparse.SteadySolver;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.internal.inside.Insides;

/**
 * Reads the outermost operators of a command off the distributions that its start leads to. All that stop the chain in
 * the same states share one pass. On an infinite chain this is the only way, as there is no value for each state.
 */
final class ForwardPasses {
    /** Large rewards ask for a finer pass, but beyond this a backward one is the better way. */
    private static final double FINEST_WORTH_TRYING = 1e-12;

    /** Rounding is otherwise left out of errors, but a total magnifies it. */
    private static final double ROUNDING_OF_AVERAGE = 1e-14;

    private static final Pass FREE = new Pass(0, List.of());
    private static final Pass TOTALS = new Pass(0, List.of(Expr.Form.REWARD_BY));
    private static final Pass LONG_RUN = new Pass(Double.POSITIVE_INFINITY, List.of());

    private final Chain chain;
    private final PropertyResolver.Resolved resolved;
    private final Quantities quantities;
    private final Start start;
    private final Options options;
    private final Map<Pass, List<Reading>> passes = new HashMap<>();
    private final IdentityHashMap<Question.Quantity, Reading> readings = new IdentityHashMap<>();
    private final IdentityHashMap<Question.Quantity, InputException> mistakes = new IdentityHashMap<>();
    private Statistics statistics = Statistics.NONE;

    /** A run that stops from a time on where the conditions of an until, given by their shapes, have decided it. */
    private record Pass(double from, List<?> conditions) {}

    /** The expected value of a reward at one time of a pass. */
    private static final class Reading {
        final Pass pass;
        final Predicate<State> stops;
        final double time;
        final Reward reward;
        double value = Double.NaN;
        double largest;
        Accuracy accuracy = Accuracy.NONE;

        Reading(Pass pass, Predicate<State> stops, double time, Reward reward) {
            this.pass = pass;
            this.stops = stops;
            this.time = time;
            this.reward = reward;
        }

        void read(Distribution distribution) {
            double[] values = distribution.chain().values(reward, pass.equals(LONG_RUN) ? 0 : time);
            value = 0;
            largest = 0;
            for (int state = 0; state < values.length; state++) {
                value += distribution.probability(state) * values[state];
                largest = Math.max(largest, Math.abs(values[state]));
            }
            value *= pass.equals(TOTALS) ? time : 1;
        }
    }

    ForwardPasses(
            Chain chain, PropertyResolver.Resolved resolved, Quantities quantities, Start start, Options options) {
        this.chain = chain;
        this.resolved = resolved;
        this.quantities = quantities;
        this.start = start;
        this.options = options;
        resolved.properties().stream()
                .flatMapToInt(property -> property.leaves(Operator.ANSWER).stream())
                .distinct()
                .mapToObj(resolved.questions()::get)
                .forEach(this::plan);
    }

    Statistics statistics() {
        return statistics;
    }

    /** Returns the value from the start, as that of every state; nothing where a backward pass does better. */
    Optional<Answer> value(Question.Quantity quantity) {
        InputException mistake = mistakes.get(quantity);
        if (mistake != null) {
            throw mistake;
        }
        Reading reading = readings.get(quantity);
        if (reading == null) {
            return Optional.empty();
        }
        List<Reading> waiting = passes.get(reading.pass);
        if (waiting != null && !chain.isComplete()) {
            run(waiting);
        } else if (waiting != null && waiting.size() > 1) {
            tryToRun(waiting);
        }
        passes.remove(reading.pass);
        if (Double.isNaN(reading.value) || (chain.isComplete() && reading.accuracy.error() > options.tolerance())) {
            return Optional.empty();
        }
        double[] values = new double[chain.size()];
        Arrays.fill(values, quantity.form().isReward() ? reading.value : Math.min(1, Math.max(0, reading.value)));
        return Optional.of(new Answer(values, reading.accuracy));
    }

    /** A mistake is kept until its quantity is asked for, so that it costs no other property its answer. */
    private void plan(Question question) {
        Question.Comparison comparison = question instanceof Question.Comparison compared ? compared : null;
        if ((comparison == null ? question : comparison.quantity()) instanceof Question.Quantity quantity) {
            try {
                if (comparison == null || !quantities.isQualitative(comparison)) {
                    reading(quantity).ifPresent(reading -> {
                        readings.put(quantity, reading);
                        passes.computeIfAbsent(reading.pass, pass -> new ArrayList<>())
                                .add(reading);
                    });
                }
            } catch (InputException e) {
                mistakes.put(quantity, e);
            }
        }
    }

    private Optional<Reading> reading(Question.Quantity quantity) {
        List<Predicate<State>> tests = quantity.operands().stream()
                .flatMap(operand -> Conditions.test(operand, resolved, chain.model()).stream())
                .toList();
        if (tests.size() < quantity.operands().size()) {
            return Optional.empty();
        }
        return switch (quantity.form()) {
            case UNTIL, NOT_UNTIL -> until(quantity, tests.get(0), tests.get(1));
            case REWARD_AT -> at(FREE, quantities.finiteTime(quantity.to()), quantities.rewardOf(quantity));
            case REWARD_BY -> total(quantity, quantities.rewardOf(quantity));
            case LONG_RUN -> longRun(quantity, indicator(tests.get(0)));
            case REWARD_LONG_RUN -> longRun(quantity, quantities.rewardOf(quantity));
            default -> Optional.empty();
        };
    }

    private Optional<Reading> until(Question.Quantity quantity, Predicate<State> allowed, Predicate<State> goal) {
        Quantities.Span span = quantities.span(quantity);
        List<Term> conditions = quantity.operands().stream()
                .map(operand -> resolved.binding().bindFixed(operand, "a property"))
                .toList();
        if (Double.isInfinite(span.to())
                || (span.from() > 0 && !conditions.get(0).is(1))) {
            return Optional.empty();
        }
        Reward reward = indicator(quantity.form() == Expr.Form.UNTIL ? goal : goal.negate());
        if (span.from() == span.to()) {
            return at(FREE, span.to(), reward);
        }
        Pass pass = new Pass(span.from(), shapes(conditions));
        return Optional.of(new Reading(pass, goal.or(allowed.negate()), span.to(), reward));
    }

    private Optional<Reading> total(Question.Quantity quantity, Reward rate) {
        boolean possible = chain.isComplete() && chain.isConstant() && options.method() == Method.AUTO;
        return possible && quantities.asksForSeveralTotals() && quantities.isConstant(rate)
                ? at(TOTALS, quantities.finiteTime(quantity.to()), rate)
                : Optional.empty();
    }

    /** A finite chain shares its steady state with the operators inside others too, in {@link NumericPaths}. */
    private Optional<Reading> longRun(Question.Quantity quantity, Reward reward) {
        if (chain.isComplete()) {
            return Optional.empty();
        }
        quantities.requireConstant(quantity, reward);
        return at(LONG_RUN, LONG_RUN.from, reward);
    }

    private static Optional<Reading> at(Pass pass, double time, Reward reward) {
        return Optional.of(new Reading(pass, state -> false, time, reward));
    }

    private static Reward indicator(Predicate<State> test) {
        return Reward.of(state -> test.test(state) ? 1 : 0);
    }

    /** Returns a value that is equal for terms that are written alike. */
    private static List<?> shapes(List<Term> terms) {
        return terms.stream()
                .map(term -> List.of(term.operator, term.value, term.index, shapes(term.operands)))
                .toList();
    }

    private void tryToRun(List<Reading> together) {
        try {
            run(together);
        } catch (AccuracyException | LimitException expected) {
            together.forEach(reading -> reading.value = Double.NaN);
        }
    }

    private void run(List<Reading> together) {
        Distribution last;
        if (together.get(0).pass.equals(LONG_RUN)) {
            last = new SteadySolver(options.withMethod(Method.AUTO)).solve(chain, start);
            together.forEach(reading -> reading.read(last));
        } else {
            last = follow(together);
        }
        statistics = statistics.plus(last.statistics());
        double rounding = together.get(0).pass.equals(TOTALS) ? ROUNDING_OF_AVERAGE : 0;
        double error = (last.accuracy().error() + rounding) * magnification(together);
        for (Reading reading : together) {
            reading.accuracy = Evaluation.scaled(last.accuracy(), error * reading.largest, reading.value);
        }
    }

    /** The error of an average distribution counts for the whole horizon in a total. */
    private static double magnification(List<Reading> together) {
        return together.stream()
                .filter(reading -> reading.pass.equals(TOTALS))
                .mapToDouble(reading -> reading.time)
                .reduce(1, Math::max);
    }

    private Distribution follow(List<Reading> together) {
        double largest = magnification(together)
                * together.stream()
                        .flatMapToDouble(reading -> Arrays.stream(chain.values(reading.reward, reading.time)))
                        .reduce(1, (most, value) -> Math.max(most, Math.abs(value)));
        double finest = Math.min(options.tolerance(), FINEST_WORTH_TRYING);
        TransientSolver solver =
                new TransientSolver(Tolerances.near(options, Math.max(finest, options.tolerance() / largest)));
        Reading first = together.get(0);
        Distribution waited = solver.solve(chain, start, first.pass.from);
        statistics = statistics.plus(waited.statistics());
        Times times = Times.of(together.stream()
                .mapToDouble(reading -> reading.time)
                .sorted()
                .distinct()
                .toArray());
        Observer reader = distribution -> together.stream()
                .filter(reading -> reading.time == distribution.time())
                .forEach(reading -> reading.read(distribution));
        if (first.pass.equals(TOTALS)) {
            return Insides.get().observeAverages(solver, chain, start, times, reader);
        }
        Chain stopped =
                first.pass.equals(FREE) ? waited.chain() : waited.chain().withAbsorbing(first.stops);
        return solver.withStartTime(first.pass.from).observe(stopped, Start.of(waited), times, reader);
    }
}
