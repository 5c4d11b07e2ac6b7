package org.transiq.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random reducible chains against a dense matrix power. */
class LongRunRandomTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.8, 1.5, 2.5, 5})
    void limitsAndAveragesMatchTheMatrixPower(double degree) {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 8; trial++) {
            Chain chain = LongRunReference.randomChain(random, 2 + random.nextInt(70), degree);
            double[][] limits = LongRunReference.limits(chain);
            double[] values = random.doubles(chain.size(), -1, 2).toArray();
            StateValues averages = new SteadySolver().longRunAverage(chain, values);
            for (int state = 0; state < chain.size(); state++) {
                double[] start = new double[chain.size()];
                start[state] = 1;
                assertThat(new SteadySolver().solve(chain, Start.of(start)).toArray())
                        .containsExactly(limits[state], within(1e-11));
                assertThat(averages.get(state)).isCloseTo(dot(limits[state], values), within(1e-11));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.8, 1.5, 2.5, 5})
    void absorptionMatchesTheMatrixPowerAndTheFirstStepEquations(double degree) {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 8; trial++) {
            Chain chain = LongRunReference.randomChain(random, 2 + random.nextInt(70), degree);
            BitSet target = new BitSet();
            random.ints(3, 0, chain.size()).forEach(target::set);
            double[][] limits = LongRunReference.limits(chain.withAbsorbing(target));
            double[] rewards = random.doubles(chain.size(), -1, 2).toArray();
            StateValues hits = new AbsorptionSolver().probability(chain, target);
            StateValues earned = new AbsorptionSolver().expectedReward(chain, target, rewards);
            double[] imbalance = rewards.clone();
            chain.forEachTransition(
                    0, (from, to, rate) -> imbalance[from] += rate * (earned.get(to) - earned.get(from)));
            for (int state = 0; state < chain.size(); state++) {
                double[] limit = limits[state];
                assertThat(hits.get(state))
                        .isCloseTo(target.stream().mapToDouble(j -> limit[j]).sum(), within(1e-11));
                if (hits.get(state) < 1) {
                    assertThat(earned.get(state)).isEqualTo(Double.POSITIVE_INFINITY);
                } else {
                    assertThat(target.get(state) ? earned.get(state) : imbalance[state])
                            .isCloseTo(0, within(1e-9));
                }
            }
        }
    }

    private static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(i -> first[i] * second[i])
                .sum();
    }
}
