package org.transiq.formats.internal.property;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.transiq.core.Accuracy;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Statistics;
import org.transiq.formats.internal.expression.Binding;
import org.transiq.formats.internal.expression.Expr;
import org.transiq.formats.internal.expression.Place;
import org.transiq.formats.internal.expression.Term;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Reward;

/** The meaning of the P, S and R operators. */
final class Quantities {
    private final List<Subject.Rewards> rewards;
    private final Chain chain;
    private final List<Question> questions;
    private final Binding binding;
    private final Options options;
    private final NumericPaths numeric;
    private final Map<Subject.Rewards, Map<Double, Answer>> totals = new HashMap<>();

    /** The first and the last time at which an until may be met. */
    record Span(double from, double to) {}

    Quantities(Subject subject, PropertyResolver.Resolved resolved, Options options) {
        rewards = subject.rewards();
        questions = resolved.questions();
        binding = resolved.binding();
        this.options = options;
        chain = subject.chain();
        numeric = new NumericPaths(chain, options);
    }

    Statistics statistics() {
        return numeric.statistics();
    }

    /** Returns the values of a quantity, given the states that meet each of its conditions. */
    Answer values(Question.Quantity quantity, List<BitSet> conditions) {
        if (!chain.isComplete()) {
            throw needsFiniteChain(quantity.place(), "this property");
        }
        return quantity.form().isReward()
                ? reward(quantity, conditions)
                : probability(quantity, conditions, numeric).map(value -> Math.min(1, Math.max(0, value)));
    }

    /** Returns values that are 0 or 1 just where the probability is. The rates must be constant. */
    Answer certainties(Question.Quantity quantity, List<BitSet> conditions) {
        return probability(quantity, conditions, new GraphPaths(chain, options));
    }

    private Answer probability(Question.Quantity quantity, List<BitSet> conditions, Paths paths) {
        return switch (quantity.form()) {
            case UNTIL, NOT_UNTIL -> until(quantity, conditions.get(0), conditions.get(1), paths);
            case INEVITABLE -> {
                if (!chain.isConstant()) {
                    throw underSchedule(quantity.place(), "a property of all paths");
                }
                yield until(quantity, conditions.get(0), conditions.get(1), new GraphPaths(chain, options, true));
            }
            case NEXT -> {
                requireConstant(
                        quantity, chain.isConstant() && binding.scheduled().isEmpty());
                yield numeric.next(conditions.get(0));
            }
            default -> {
                requireConstant(quantity, chain.isConstant());
                yield paths.longRun(conditions.get(0));
            }
        };
    }

    Span span(Question.Quantity quantity) {
        int margin = chain.model().isDiscrete() && quantity.span().strict() ? 1 : 0;
        double from = finiteTime(quantity.from()) + (quantity.span().from() == null ? 0 : margin);
        double to = time(quantity.to()) - margin;
        if (from > to) {
            throw quantity.place()
                    .error("the time bounds leave no time: they run from " + Numbers.format(from) + " to "
                            + Numbers.format(to));
        }
        return new Span(from, to);
    }

    /** The chance that an until fails is computed as such. One minus that of success would lose a small one. */
    private Answer until(Question.Quantity quantity, BitSet allowed, BitSet goal, Paths paths) {
        Span span = span(quantity);
        double from = span.from;
        double to = span.to;
        boolean failure = quantity.form() == Expr.Form.NOT_UNTIL;
        BitSet forbidden = (BitSet) allowed.clone();
        forbidden.flip(0, chain.size());
        BitSet decided = (BitSet) forbidden.clone();
        decided.or(goal);
        Answer later;
        if (to < Double.POSITIVE_INFINITY) {
            Answer last = Answer.indicator(goal, chain.size());
            later = paths.evolve(decided, from, to, failure ? last.map(value -> 1 - value) : last);
        } else {
            requireConstant(quantity, chain.isConstant());
            // A path that never meets the goal ends up where it no longer can.
            BitSet target = failure
                    ? new GraphPaths(chain, options).reach(decided, goal).where(chance -> chance == 0)
                    : goal;
            decided.or(target);
            later = paths.reach(decided, target);
        }
        if (from == 0) {
            return later;
        }
        double ifForbidden = failure ? 1 : 0;
        if (chain.model().isDiscrete() && !forbidden.isEmpty()) {
            // The step that ends the wait may enter the goal even where the first condition fails.
            Answer before = paths.evolve(new BitSet(), from - 1, from, later);
            return paths.evolve(forbidden, 0, from - 1, before.with(forbidden, ifForbidden));
        }
        return paths.evolve(forbidden, 0, from, later.with(forbidden, ifForbidden));
    }

    private Subject.Rewards structure(Question.Quantity quantity) {
        int number = (int) binding.value(quantity.structure(), "a property");
        if (number < 1 || number > rewards.size()) {
            throw quantity.structure()
                    .place
                    .error("there is no reward structure " + number + "; the model has " + rewards.size()
                            + ", numbered from 1");
        }
        return rewards.get(number - 1);
    }

    Reward rewardOf(Question.Quantity quantity) {
        if (quantity.form() == Expr.Form.TIME_UNTIL) {
            return Reward.of(state -> 1);
        }
        Subject.Rewards structure = structure(quantity);
        return (quantity.form() == Expr.Form.REWARD_AT ? structure.ofStates() : structure.total()).get();
    }

    private Answer reward(Question.Quantity quantity, List<BitSet> conditions) {
        Reward reward = rewardOf(quantity);
        if (quantity.form() == Expr.Form.REWARD_AT) {
            return numeric.rewardAt(reward, finiteTime(quantity.to()));
        }
        if (quantity.form() == Expr.Form.REWARD_BY) {
            double time = finiteTime(quantity.to());
            Answer shared = totals.computeIfAbsent(structure(quantity), structure -> allTotals(structure, reward))
                    .get(time);
            return shared != null ? shared : numeric.rewardBy(reward, time);
        }
        requireConstant(quantity, reward);
        return switch (quantity.form()) {
            case REWARD_EVER -> rewardEver(quantity, reward);
            case REWARD_LONG_RUN -> numeric.longRunAverage(chain.values(reward, 0));
            default ->
                quantity.span().to() == null
                        ? numeric.rewardUntil(reward, conditions.get(0))
                        : Answer.indicator(conditions.get(0), chain.size())
                                .map(met -> met == 1 ? 0 : Double.POSITIVE_INFINITY);
        };
    }

    /** The total is complete once nothing more can be earned, and infinite if that may never be so. */
    private Answer rewardEver(Question.Quantity quantity, Reward reward) {
        Answer rates = new Answer(chain.values(reward, 0), Accuracy.EXACT);
        GraphPaths graph = new GraphPaths(chain, options);
        if (!graph.longRun(rates.where(rate -> rate < 0))
                .where(share -> share > 0)
                .isEmpty()) {
            throw quantity.place()
                    .error("the total has no value, as negative rewards recur for ever; bound it with C<=t");
        }
        return numeric.rewardUntil(reward, spent(reward));
    }

    /** Returns the states from which nothing more can be earned. */
    BitSet spent(Reward reward) {
        BitSet earning = new Answer(chain.values(reward, 0), Accuracy.EXACT).where(rate -> rate != 0);
        return new GraphPaths(chain, options).reach(earning, earning).where(chance -> chance == 0);
    }

    /** Tells whether the command asks for totals of several structures, which no backward pass gives together. */
    boolean asksForSeveralTotals() {
        return askedTotals().map(this::structure).distinct().count() > 1;
    }

    private Stream<Question.Quantity> askedTotals() {
        return questions.stream()
                .map(question -> question instanceof Question.Comparison compared ? compared.quantity() : question)
                .filter(Question.Quantity.class::isInstance)
                .map(Question.Quantity.class::cast)
                .filter(each -> each.form() == Expr.Form.REWARD_BY);
    }

    /** Returns the totals of a structure at all times that the command asks for, if one pass can give them. */
    private Map<Double, Answer> allTotals(Subject.Rewards structure, Reward rate) {
        double[] times = askedTotals()
                .filter(each -> structure(each).equals(structure))
                .mapToDouble(each -> finiteTime(each.to()))
                .sorted()
                .distinct()
                .toArray();
        boolean shareable = times.length > 1
                && chain.isConstant()
                && isConstant(rate)
                && Arrays.stream(chain.values(rate, 0)).allMatch(value -> value >= 0);
        return shareable ? numeric.rewardsBy(rate, times) : Map.of();
    }

    double threshold(Question.Comparison comparison) {
        double threshold = binding.value(comparison.threshold(), "a property");
        boolean reward = comparison.quantity().form().isReward();
        if (Double.isNaN(threshold) || (!reward && (threshold < 0 || threshold > 1))) {
            throw comparison
                    .threshold()
                    .place
                    .error("the bound must be " + (reward ? "a number" : "between 0 and 1") + ", not "
                            + Numbers.format(threshold));
        }
        return threshold;
    }

    /** Tells whether the graph decides a comparison. */
    boolean isQualitative(Question.Comparison comparison) {
        double threshold = threshold(comparison);
        return !comparison.quantity().form().isReward()
                && (threshold == 0 || threshold == 1)
                && chain.isConstant()
                && chain.isComplete();
    }

    boolean isConstant(Reward reward) {
        Set<Schedule> schedules = Collections.newSetFromMap(new IdentityHashMap<>());
        chain.values((state, ignored) -> reward.list(state, (weight, schedule) -> schedules.add(schedule)), 0);
        return schedules.stream().allMatch(Schedule::isConstant);
    }

    double finiteTime(Term term) {
        double time = time(term);
        if (Double.isInfinite(time)) {
            throw term.place.error("this time must be finite");
        }
        return time;
    }

    private double time(Term term) {
        double time = binding.value(term, "a property");
        if (!(time >= 0)) {
            throw term.place.error("a time bound must be 0 or more, not " + Numbers.format(time));
        }
        if (chain.model().isDiscrete() && time != Math.rint(time)) {
            throw term.place.error(
                    "a time bound in a dtmc counts steps, so it must be whole, not " + Numbers.format(time));
        }
        return time;
    }

    void requireConstant(Question.Quantity quantity, Reward reward) {
        requireConstant(quantity, chain.isConstant() && isConstant(reward));
    }

    private void requireConstant(Question.Quantity quantity, boolean constant) {
        if (!constant) {
            throw underSchedule(quantity.place(), "a property without a time bound");
        }
    }

    static InputException needsFiniteChain(Place place, String what) {
        return place.error(what + " needs a finite chain; give the unbounded variables a range, or ask from one start "
                + "for a time-bounded P, R=? [ I=t ] or the long run");
    }

    InputException underSchedule(Place place, String what) {
        String names = String.join(", ", binding.scheduled());
        return place.error(what + " needs constant rates and rewards, but "
                + (names.isEmpty() ? "some follow a schedule" : "there is a schedule for " + names)
                + "; use numbers, or a single time-bounded operator such as P=? [ F<=t ... ]");
    }
}
