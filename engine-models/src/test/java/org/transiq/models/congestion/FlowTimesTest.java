package org.transiq.models.congestion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.transiq.models.congestion.CongestionModelsTest.scenario;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.transiq.core.InputException;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.core.Table;
import org.transiq.core.Times;
import org.transiq.sparse.PassageSolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.family.Query;
import org.transiq.sparse.family.Scenario;

class FlowTimesTest {
    private static final String UNEQUAL =
            "foreground=8 background=5 lambda1=pulse(0.5,3,10,20) lambda2=0.25 mu1=2 mu2=0.7";

    private static Query measuring(String... names) {
        return Query.defaults().withMeasures(List.of(names));
    }

    @Property(tries = 40, seed = "11")
    void steadyFlowTimesObeyLittlesLaw(@ForAll @IntRange(max = 1_000_000) int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int foreground = random.nextInt(1, 7);
        int background = random.nextInt(4);
        Parameters parameters = Parameters.none()
                .with("foreground", foreground)
                .with("background", background)
                .with("reserved", random.nextInt(foreground + Math.min(1, background)))
                .with("lambda1", random.nextDouble(0.1, 2))
                .with("lambda2", Schedule.pulse(random.nextDouble(0.1, 3), 9, 0.5, 2))
                .with("mu1", random.nextDouble(0.5, 2))
                .with("mu2", random.nextDouble(0.5, 2));
        Table steady = new ForegroundBackground()
                .scenario(parameters)
                .steady(measuring("flow1", "occupancy1", "throughput1", "flow2", "occupancy2", "throughput2"));

        for (int flow : new int[] {0, 3}) {
            assertThat(steady.number(0, flow) * steady.number(0, flow + 2))
                    .isCloseTo(steady.number(0, flow + 1), withinPercentage(1e-7));
        }
    }

    @Test
    void twoLevelObeysLittlesLaw() {
        Table steady = scenario("two-level", "lambda=1.5 mu=1.2")
                .steady(measuring("flow", "occupancy", "loss_switch", "loss_system"));
        double accepted = 1.5 * (1 - steady.number(0, "loss_switch") - steady.number(0, "loss_system"));

        assertThat(steady.number(0, "flow") * accepted).isCloseTo(steady.number(0, "occupancy"), offset(1e-9));
    }

    @Test
    void lightlyLoadedQueueHasAnExponentialFlowTime() {
        Scenario queue = scenario("two-level", "lambda=0.25");

        Table steady = queue.steady(measuring("flow_p50", "flow_p99"));
        assertThat(steady.number(0, "flow_p50")).isCloseTo(Math.log(2) / 0.75, offset(1e-8));
        assertThat(steady.number(0, "flow_p99")).isCloseTo(Math.log(100) / 0.75, offset(1e-7));
        assertThat(queue.passage(Query.defaults().withPassage(Times.of(7), Times.of(2)))
                        .number(0, "tail"))
                .isCloseTo(Math.exp(-1.5), offset(1e-9));
    }

    @Test
    void forwardAndBackwardFlowTimesAgreeUnderChangingRates() {
        Scenario store = scenario(
                "fg-bg",
                "foreground=3 background=2 reserved=1 lambda1=sine(0.5,0.4,7) lambda2=pulse(0.3,4,2,6)"
                        + " mu1=ramp(0,1,8,3) mu2=steps(0,0.7,5,2)");
        Table means = store.run(
                measuring("flow1", "flow2_approx", "flow2").withUntil(3).withEvery(3));
        Table tails = store.passage(Query.defaults().withPassage(Times.of(3), Times.every(0.02, 60)));

        assertThat(tails.columns()).containsExactly("t", "x", "tail1", "tail2_approx", "tail2");
        for (String packet : List.of("1", "2_approx", "2")) {
            double[] tail = tails.column("tail" + packet);
            double simpson = IntStream.range(0, tail.length)
                    .mapToDouble(i -> tail[i] * (i == 0 ? 1 : 2 + 2 * (i % 2)) * 0.02 / 3)
                    .sum();
            assertThat(means.number(1, "flow" + packet)).isCloseTo(simpson, offset(1e-7));
        }
    }

    @Test
    void ratesApplyInTheOrderInWhichAPacketMeetsThem() {
        Table table = scenario("fg-bg", UNEQUAL).run(measuring("flow2_approx").withUntil(5));

        assertThat(table.number(100, "flow2_approx")).isCloseTo(4.8585, offset(5e-5));
    }

    @Test
    void approximationOverstatesTheFlowTimeInAFullStore() {
        Table table = scenario("fg-bg", "background=0")
                .run(measuring("flow2", "loss2", "flow2_approx").withUntil(12.5));

        assertThat(table.columns()).containsExactly("t", "flow2", "loss2", "flow2_approx");
        assertThat(table.number(100, "flow2")).isCloseTo(15.893, offset(5e-4));
        assertThat(table.number(100, "flow2_approx")).isCloseTo(23.683, offset(5e-4));
    }

    @Test
    void testPacketChainsHaveTheExpectedSizes() {
        Schedule one = Schedule.ONE;
        TestPackets packets =
                new TestPackets(new PriorityStore(20, 40, 0), new PriorityStore.Rates(one, one, one, one));

        assertThat(packets.class2(true).explore().size()).isEqualTo(50661 + 1);
        assertThat(packets.class2(false).explore().size()).isEqualTo(1981 + 1);
    }

    @Test
    void fullStoreAcceptsNoPacketUntilAServiceEnds() {
        Table table = scenario("common-store", "capacity=2 lambda1=0 lambda2=0")
                .run(measuring("flow1")
                        .withStart(Start.parse("i=2,j=0,k=1"))
                        .withUntil(1e-12)
                        .withEvery(1));

        assertThat(table.text(0, 1)).isEqualTo(PassageSolver.UNDEFINED);
        assertThat(table.number(1, 1)).isCloseTo(2, offset(1e-9));
    }

    @Test
    void measuresOfAnotherAnalysisAreRedirected() {
        Scenario store = scenario("fg-bg", UNEQUAL);
        Times once = Times.of(1);

        assertThatThrownBy(() -> store.run(measuring("tail2").withUntil(1))).hasMessageContaining("with passage");
        assertThatThrownBy(() -> store.simulate(measuring("flow2").withUntil(1)))
                .hasMessageContaining("from run");
        assertThatThrownBy(() -> store.passage(measuring("flow2").withPassage(once, once)))
                .hasMessageContaining("comes from run");
        assertThatThrownBy(
                        () -> store.passage(measuring().withPassage(once, once).withTarget("i=0")))
                .hasMessageContaining("the text of a target is read by a Request");
        assertThatThrownBy(() -> store.run(measuring("flow2").withUntil(1).withStart(Start.parse("i=8,j=0,k=2"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("i=8,j=0,k=2");
    }
}
