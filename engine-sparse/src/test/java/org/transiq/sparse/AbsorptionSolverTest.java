package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.transiq.core.AccuracyException;
import org.transiq.core.InputException;
import org.transiq.core.Schedule;

class AbsorptionSolverTest {
    private final AbsorptionSolver solver = new AbsorptionSolver();

    private static BitSet only(int state) {
        BitSet set = new BitSet();
        set.set(state);
        return set;
    }

    private static double[] ones(Chain chain) {
        return chain.values(Reward.of(state -> 1), 0);
    }

    @Test
    void aGamblersSlimChancesKeepTheirDigits() {
        Chain chain = Chains.queue(200, Schedule.constant(0.1)).withAbsorbing(only(0));
        StateValues wins = solver.probability(chain, only(200));
        assertThat(wins.get(0)).isZero();
        for (int stake = 1; stake <= 200; stake++) {
            assertThat(wins.get(stake))
                    .isCloseTo((Math.pow(10, stake) - 1) / (Math.pow(10, 200) - 1), withinPercentage(1e-10));
        }
    }

    @Test
    void onlyCertaintyIsReportedAsOne() {
        Chain chain = Chains.queue(200, Schedule.constant(0.1));
        assertThat(solver.probability(chain, only(200)).toArray()).containsOnly(1);
        assertThat(solver.probability(chain.withAbsorbing(only(200)), only(0)).get(1))
                .isEqualTo(Math.nextDown(1.0));
    }

    @Test
    void theTimeToOverflowMayBeAstronomicalButNotBeyondADouble() {
        for (int capacity : new int[] {5, 100, 290}) {
            Chain chain = Chains.queue(capacity, Schedule.constant(0.1));
            double expected = (10 * (Math.pow(10, capacity) - 1) / 9 - capacity) / 0.9;
            assertThat(solver.expectedReward(chain, only(capacity), ones(chain)).get(0))
                    .isCloseTo(expected, withinPercentage(1e-10));
        }
        Chain deep = Chains.queue(400, Schedule.constant(0.1));
        assertThatThrownBy(() -> solver.expectedReward(deep, only(400), ones(deep)))
                .isInstanceOf(AccuracyException.class)
                .hasMessageContaining("largest double");
    }

    @Test
    void findsTheWayOutOfAWellTooDeepForDoubles() {
        ModelBuilder model = Model.continuous();
        Variable x = model.variable("x", -500, 500, 0);
        Predicate<State> inside = s -> Math.abs(s.get(x)) < 500;
        model.transition("up").when(inside).at(s -> s.get(x) < 0 ? 10 : 1).add(x, 1);
        model.transition("down")
                .when(inside)
                .at(s -> s.get(x) > 0 ? 10 : s.get(x) == 0 ? 3 : 1)
                .add(x, -1);
        Chain chain = model.build().explore();
        int top = chain.indexOf(500);
        assertThat(solver.probability(chain, only(top)).get(chain.indexOf(0))).isCloseTo(0.25, within(1e-12));
        assertThat(new SteadySolver().solve(chain).probability(top)).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void aSlowLeakIsNotRoundedAway() {
        Chain chain = Chain.fromTriplets(3, new int[] {0, 1, 1}, new int[] {1, 0, 2}, new double[] {1, 1, 1e-20});
        assertThat(solver.expectedReward(chain, only(2), ones(chain)).get(0)).isCloseTo(2e20, withinPercentage(1e-12));
    }

    @Test
    void stepsThatStayInPlaceEarnRewards() {
        ModelBuilder model = Model.discrete();
        Variable face = model.variable("face", 0, 1);
        model.transition("miss").when(s -> s.get(face) == 0).at(5.0 / 6);
        model.transition("six").when(s -> s.get(face) == 0).at(1.0 / 6).set(face, 1);
        Chain chain = model.build().explore();
        assertThat(solver.expectedReward(chain, only(1), ones(chain)).toArray())
                .containsExactly(new double[] {6, 0}, within(1e-14));
        assertThat(solver.expectedReward(chain, new BitSet(), new double[2]).toArray())
                .containsOnly(Double.POSITIVE_INFINITY);
    }

    @Test
    void refusesArgumentsThatDoNotFitTheChain() {
        Chain chain = Chains.queue(1, Schedule.constant(1));
        assertThatThrownBy(() -> solver.probability(chain, only(2))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> solver.expectedReward(chain, only(1), new double[3]))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> solver.expectedReward(chain, only(1), new double[] {Double.NaN, 0}))
                .isInstanceOf(InputException.class);
    }
}
