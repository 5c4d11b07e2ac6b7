package org.transiq.models.erlang;

import org.transiq.sparse.Measure;
import org.transiq.core.Statistics;
import org.transiq.sparse.Chain;
import org.transiq.core.Table;
import org.transiq.sparse.Distribution;
import org.transiq.core.Limits;
import java.util.stream.IntStream;
import java.util.List;
import org.transiq.sparse.Start;
import org.transiq.core.Result;
import org.transiq.core.Times;
import java.util.Arrays;
import org.transiq.core.Options;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import org.transiq.core.internal.schedule.Gauss;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.HorizonSolver;
import org.transiq.sparse.TransientSolver;
import java.util.stream.Stream;
import org.transiq.sparse.StateValues;
/** Follows a desk through one shift at a time, and finds the service level of its calls. Not thread-safe. */
final class ShiftSolver {
    /** The share of the tolerance for each run, of which a shift has about this many. */
    private static final double SHARE = 1.0 / 8;

    private static final int MOST_HALVINGS = 40;

    final Forecast forecast;
    final Options options;
    final ShiftChains chains;
    final HorizonSolver backward;
    private final TransientSolver forward;
    private final double negligible;
    private Statistics statistics = Statistics.NONE;
    private double error;

    /**
     * What happened in a shift.
     *
     * @param busy the mean number of busy agents in the interval
     * @param last a number of customers that it hardly ever reached
     * @param end the distribution that it hands on
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Outcome(double serviceLevel, double busy, int last, double[] end, double error) {}

    ShiftSolver(Forecast forecast, Options options) {
        this.forecast = forecast;
        this.options = options;
        negligible = SHARE * options.tolerance() / forecast.size();
        Options each = Tolerances.near(options, negligible).withProgress(fraction -> {}).withNotes(note -> {});
        chains = new ShiftChains(options);
        forward = new TransientSolver(each);
        backward = new HorizonSolver(each);
    }

    Shift shift(int number, int agents) {
        return new Shift(agents, forecast.mu(number), forecast.theta());
    }

    /** Takes the distribution at the start of a shift, and the agents of it and of those after it. */
    Outcome follow(int number, double[] start, IntUnaryOperator agents) {
        Shift shift = shift(number, agents.applyAsInt(number));
        for (int room = room(number, shift, start); ; room = ShiftChains.rounded(1.5 * room)) {
            options.checkCancelled();
            error = 0;
            Run run = new Run(number, shift, agents, Arrays.copyOf(start, shift.agents() + room + 1));
            if (run.masses[run.last] <= negligible) {
                return run.finish();
            }
        }
    }

    /** Books the work of a run, and returns its error. */
    double count(Result run) {
        statistics = statistics.plus(run.statistics());
        return run.accuracy().error();
    }

    Statistics statistics() {
        return statistics;
    }

    /** Guesses the longest queue: as far as the mass could climb in the long run, or diffuse in the interval. */
    private int room(int number, Shift shift, double[] start) {
        double lambda = forecast.lambda(number);
        double length = forecast.interval(number).length();
        double service = shift.agents() * shift.mu();
        double farthest = start.length + Math.max(0, lambda - service) * length + 8 * Math.sqrt(2 * lambda * length) + 8;
        options.limits().require(Limits.Kind.STATES, Math.max(farthest, shift.agents()), "the queue at " + forecast.interval(number).label());
        double reach = 0;
        int n = 0;
        for (; n < start.length || (n < farthest && reach * (1 + lambda * length) > negligible); n++) {
            reach = (lambda < shift.leaving(n) ? reach * lambda / shift.leaving(n) : reach) + (n < start.length ? start[n] : 0);
        }
        return ShiftChains.rounded(n - shift.agents());
    }

    /** One pass through an interval. It sums the chance of service in time, and the busy agents. */
    private final class Run {
        final int last;
        double[] masses;
        private final int number;
        private final Shift shift;
        private final IntUnaryOperator agents;
        private final double length;
        private final Chain chain;
        private double served;
        private double busy;

        Run(int number, Shift shift, IntUnaryOperator agents, double[] start) {
            this.number = number;
            this.shift = shift;
            this.agents = agents;
            masses = start;
            last = start.length - 1;
            length = forecast.interval(number).length();
            chain = chains.desk(shift, forecast.lambda(number), last);
            double from = 0;
            // The deadline of an arrival lies in one shift after another.
            for (int later = number; from < length; later++) {
                double to = forecast.lambda(number) == 0
                        ? length
                        : Math.min(length, forecast.between(number, later + 1) - forecast.target());
                if (to > from && later == number) {
                    withinShift(to);
                } else if (to > from) {
                    acrossShifts(from, to, later, 0);
                }
                from = Math.max(from, to);
            }
        }

        Outcome finish() {
            if (forecast.gap(number) > 0) {
                Distribution after = forward.solve(chains.desk(shift, 0, last), start(), forecast.gap(number));
                error += count(after);
                masses = after.toArray();
            }
            int size = masses.length;
            double dropped = 0;
            while (size > 1 && (size > last || dropped + masses[size - 1] <= negligible / 4)) {
                dropped += masses[--size];
            }
            return new Outcome(Math.min(1, served / length), busy / length, last, Arrays.copyOf(masses, size), error + dropped);
        }

        /** These arrivals all have the same chances, so the sums are totals of the engine. */
        private void withinShift(double span) {
            double[] chances = shift.servedWithin(forecast.target(), last);
            List<Measure> totals = List.of(
                    Measure.total("served", Measure.mean("chance", state -> chances[state.get(0)])),
                    Measure.total("busy", Measure.mean("agents", state -> Math.min(state.get(0), shift.agents()))));
            Table run = forward.run(chain, start(), Times.of(span), totals, end -> masses = end.toArray());
            error += count(run);
            served += run.number(0, "served");
            busy += run.number(0, "busy");
        }

        /** Here the chances change from instant to instant. Gauss's rule sums them, on halves if they are rough. */
        private void acrossShifts(double from, double to, int later, int halvings) {
            double[][] chances = chances(from, to, later);
            double[][] values = new double[2][Gauss.NODES];
            Times nodes = Times.of(DoubleStream.concat(
                            IntStream.range(0, Gauss.NODES).mapToDouble(node -> (to - from) * Gauss.place(node)),
                            DoubleStream.of(to - from))
                    .toArray());
            int[] seen = {0};
            Distribution end = forward.observe(chain, start(), nodes, found -> {
                int node = seen[0]++;
                for (int n = 0; node < Gauss.NODES && n <= last; n++) {
                    values[0][node] += found.probability(n) * chances[node][n];
                    values[1][node] += found.probability(n) * Math.min(n, shift.agents());
                }
            });
            double ofRun = count(end);
            double roughness = Math.max(Gauss.roughness(values[0], 1), Gauss.roughness(values[1], Math.max(1, shift.agents())));
            if (roughness > negligible && halvings < MOST_HALVINGS) {
                acrossShifts(from, (from + to) / 2, later, halvings + 1);
                acrossShifts((from + to) / 2, to, later, halvings + 1);
                return;
            }
            for (int node = 0; node < Gauss.NODES; node++) {
                served += (to - from) * Gauss.weight(node) * values[0][node];
                busy += (to - from) * Gauss.weight(node) * values[1][node];
            }
            error += ofRun + roughness * (to - from) / length;
            masses = end.toArray();
        }

        /** Returns the chances at each node by the number ahead, going back from the shift that holds the deadlines. */
        private double[][] chances(double from, double to, int later) {
            double[][] chances = new double[Gauss.NODES][];
            Shift closing = shift(later, agents.applyAsInt(later));
            double slack = forecast.target() - forecast.between(number, later);
            Arrays.setAll(chances, node -> closing.servedWithin(from + (to - from) * Gauss.place(node) + slack, last));
            for (int earlier = later - 1; earlier >= number; earlier--) {
                Shift passed = shift(earlier, agents.applyAsInt(earlier));
                double whole = forecast.between(earlier, earlier + 1);
                goBack(chances, passed, whole - (earlier == number ? from : 0), whole - (earlier == number ? to : 0));
            }
            return chances;
        }

        private void goBack(double[][] chances, Shift passed, double first, double second) {
            int waiting = last + 1 - passed.agents();
            if (waiting > 0) {
                int places = ShiftChains.rounded(waiting - 1) + 3;
                double[] values = new double[Gauss.NODES * places];
                for (int node = 0; node < Gauss.NODES; node++) {
                    values[node * places] = 1;
                    System.arraycopy(chances[node], passed.agents(), values, node * places + 1, waiting);
                }
                StateValues before = backward.expected(chains.nodes(passed, places, first, Math.max(0, second)), 0, 1, values);
                error += count(before) / forecast.size();
                values = before.toArray();
                for (int node = 0; node < Gauss.NODES; node++) {
                    System.arraycopy(values, node * places + 1, chances[node], passed.agents(), waiting);
                }
            }
            Stream.of(chances).forEach(each -> Arrays.fill(each, 0, Math.min(last + 1, passed.agents()), 1));
        }

        private Start start() {
            return Start.of(masses);
        }
    }
}
