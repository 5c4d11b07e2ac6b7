package org.transiq.formats.internal.property;

import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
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
    private final Binding binding;
    private final Options options;
    private final NumericPaths numeric;

    Quantities(Subject subject, Binding binding, Options options) {
        rewards = subject.rewards();
        this.binding = binding;
        this.options = options;
        chain = subject.chain();
        numeric = new NumericPaths(chain, options);
    }

    Statistics statistics() {
        return numeric.statistics();
    }

    /** Returns the values of a quantity, given the states that meet each of its conditions. */
    Answer values(Question.Quantity quantity, List<BitSet> conditions) {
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
            case UNTIL -> until(quantity, conditions.get(0), conditions.get(1), paths);
            case NOT_UNTIL ->
                until(quantity, conditions.get(0), conditions.get(1), paths).map(value -> 1 - value);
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

    private Answer until(Question.Quantity quantity, BitSet allowed, BitSet goal, Paths paths) {
        boolean discrete = chain.model().isDiscrete();
        int margin = discrete && quantity.span().strict() ? 1 : 0;
        double from = finiteTime(quantity.from()) + (quantity.span().from() == null ? 0 : margin);
        double to = time(quantity.to()) - margin;
        if (from > to) {
            throw quantity.place()
                    .error("the time bounds leave no time: they run from " + Numbers.format(from) + " to "
                            + Numbers.format(to));
        }
        BitSet forbidden = (BitSet) allowed.clone();
        forbidden.flip(0, chain.size());
        BitSet decided = (BitSet) forbidden.clone();
        decided.or(goal);
        Answer later;
        if (to == Double.POSITIVE_INFINITY) {
            requireConstant(quantity, chain.isConstant());
            later = paths.reach(decided, goal);
        } else {
            later = paths.evolve(decided, from, to, Answer.indicator(goal, chain.size()));
        }
        if (from == 0) {
            return later;
        }
        if (discrete && !forbidden.isEmpty()) {
            // The step that ends the wait may enter the goal even where the first condition fails.
            return paths.evolve(
                    forbidden,
                    0,
                    from - 1,
                    paths.evolve(new BitSet(), from - 1, from, later).zeroIn(forbidden));
        }
        return paths.evolve(forbidden, 0, from, later.zeroIn(forbidden));
    }

    private Answer reward(Question.Quantity quantity, List<BitSet> conditions) {
        int number = (int) binding.value(quantity.structure(), "a property");
        if (number < 1 || number > rewards.size()) {
            throw quantity.structure()
                    .place
                    .error("there is no reward structure " + number + "; the model has " + rewards.size()
                            + ", numbered from 1");
        }
        if (quantity.form() == Expr.Form.REWARD_AT) {
            return numeric.rewardAt(rewards.get(number - 1).ofStates().get(), finiteTime(quantity.to()));
        }
        Reward rate = rewards.get(number - 1).total().get();
        if (quantity.form() == Expr.Form.REWARD_BY) {
            return numeric.rewardBy(rate, finiteTime(quantity.to()));
        }
        requireConstant(quantity, chain.isConstant() && isConstant(rate));
        return quantity.form() == Expr.Form.REWARD_UNTIL
                ? numeric.rewardUntil(rate, conditions.get(0))
                : numeric.longRunAverage(chain.values(rate, 0));
    }

    private boolean isConstant(Reward reward) {
        Set<Schedule> schedules = Collections.newSetFromMap(new IdentityHashMap<>());
        chain.values((state, ignored) -> reward.list(state, (weight, schedule) -> schedules.add(schedule)), 0);
        return schedules.stream().allMatch(Schedule::isConstant);
    }

    private double finiteTime(Term term) {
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

    private void requireConstant(Question.Quantity quantity, boolean constant) {
        if (!constant) {
            throw underSchedule(quantity.place(), "a property without a time bound");
        }
    }

    InputException underSchedule(Place place, String what) {
        String names = String.join(", ", binding.scheduled());
        return place.error(what + " needs constant rates and rewards, but "
                + (names.isEmpty() ? "some follow a schedule" : "there is a schedule for " + names)
                + "; use numbers, or a single time-bounded operator such as P=? [ F<=t ... ]");
    }
}
