package org.transiq.models.erlang;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Options;
import org.transiq.core.Result;
import org.transiq.core.Statistics;
import org.transiq.core.Times;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.core.internal.schedule.Gauss;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.HorizonSolver;
import org.transiq.sparse.Start;
import org.transiq.sparse.TransientSolver;
import org.transiq.sparse.internal.inside.Insides;

/** Follows a desk through one shift at a time, and finds the service level of its calls. Not thread-safe. */
final class ShiftSolver {
    /** The share of a shift's tolerance for each of its runs and cuts. */
    private static final double SHARE = 0.2;

    /** With a margin of some hundreds. */
    private static final double ROUNDING_PER_JUMP = 5e-14;

    private static final int MOST_HALVINGS = 40;
    private static final int HOPEFUL_STEP = 8;

    final Forecast forecast;
    final Options options;
    final ShiftChains chains;
    final HorizonSolver backward;
    private final TransientSolver forward;
    private final TransientSolver series;
    private final double negligible;
    private Statistics statistics = Statistics.NONE;
    private double error;

    /**
     * What happened in a shift.
     *
     * @param busy the mean number of busy agents in the interval
     * @param queue the mean number waiting in it
     * @param atEnd the distribution at its end
     * @param end the distribution that the shift hands on, after any gap
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Outcome(double serviceLevel, double busy, double queue, double[] atEnd, double[] end, double error) {}

    ShiftSolver(Forecast forecast, Options options) {
        this.forecast = forecast;
        this.options = options;
        negligible = SHARE * options.tolerance() / forecast.size();
        Options each = Tolerances.near(options, negligible)
                .withProgress(fraction -> {})
                .withNotes(note -> {});
        chains = new ShiftChains(options);
        forward = new TransientSolver(each);
        series = new TransientSolver(each.withMethod(Method.UNIFORMIZATION));
        backward = new HorizonSolver(each);
    }

    Shift shift(int number, int agents) {
        return new Shift(agents, forecast.mu(number), forecast.theta());
    }

    /** Takes the distribution at the start of a shift, and the agents of it and of those after it. */
    Outcome follow(int number, double[] start, IntUnaryOperator agents) {
        Shift shift = shift(number, agents.applyAsInt(number));
        Staffing.Interval row = forecast.interval(number);
        for (Band band = Band.likely(shift, row, start, negligible); ; band = band.widened()) {
            options.checkCancelled();
            options.limits()
                    .require(Limits.Kind.STATES, (double) band.depth() + band.room(), "the queue at " + row.label());
            error = 0;
            Run run = new Run(
                    number,
                    shift,
                    agents,
                    start,
                    Math.max(-1, shift.agents() - band.depth()),
                    shift.agents() + band.room());
            if (run.masses[0] + run.masses[run.masses.length - 1] <= negligible) {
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

    /** One pass through an interval. It sums the chance of service in time, the busy agents and the queue. */
    private final class Run {
        /** Those of the numbers from the first to the last. */
        double[] masses;

        private final int first;
        private final int last;
        private final int number;
        private final Shift shift;
        private final IntUnaryOperator agents;
        private final double length;
        private final Chain chain;
        private final double[] sums = new double[3];

        Run(int number, Shift shift, IntUnaryOperator agents, double[] start, int first, int last) {
            this.number = number;
            this.shift = shift;
            this.agents = agents;
            this.first = first;
            this.last = last;
            masses = new double[last - first + 1];
            for (int n = 0; n < start.length; n++) {
                masses[Math.max(0, n - first)] += start[n];
            }
            length = forecast.interval(number).length();
            chain = chains.desk(shift, forecast.lambda(number), first, last);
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
            double[] atEnd = handedOn(masses, first);
            double[] end = atEnd;
            if (forecast.gap(number) > 0) {
                double[] all = new double[last + 2];
                System.arraycopy(atEnd, 0, all, 1, atEnd.length);
                Distribution after =
                        forward.solve(chains.desk(shift, 0, -1, last), rescaled(all), forecast.gap(number));
                error += count(after);
                end = handedOn(after.toArray(), -1);
            }
            return new Outcome(Math.min(1, sums[0] / length), sums[1] / length, sums[2] / length, atEnd, end, error);
        }

        /** Returns the masses from 0 on, without those that got out and without a negligible tail. */
        private double[] handedOn(double[] band, int lowest) {
            int size = band.length - 1;
            double dropped = 0;
            while (size > 2 && dropped + band[size - 1] <= negligible / 4) {
                dropped += band[--size];
            }
            error += dropped + band[0] + band[band.length - 1];
            double[] all = new double[lowest + size];
            System.arraycopy(band, 1, all, lowest + 1, size - 1);
            return all;
        }

        /** These arrivals all have the same chances, so the average distribution tells all. */
        private void withinShift(double span) {
            // The flows of the average also give the end, but they magnify its rounding by the number of jumps.
            double jumps = (forecast.lambda(number) + shift.leaving(last)) * span;
            boolean byFlows = jumps * ROUNDING_PER_JUMP <= options.tolerance();
            Distribution average = Insides.get()
                    .observeAverages(byFlows ? series : forward, chain, rescaled(masses), Times.of(span), found -> {});
            error += count(average);
            double[] values = read(average, shift.servedWithin(forecast.target(), last));
            Arrays.setAll(sums, i -> sums[i] + span * values[i]);
            if (byFlows) {
                addFlows(average, span);
            } else {
                Distribution end = forward.solve(chain, rescaled(masses), span);
                error += count(end);
                masses = end.toArray();
            }
        }

        private void addFlows(Distribution average, double span) {
            double inflow = 0;
            for (int i = 0, top = last - first; i <= top; i++) {
                double up = i > 0 && i < top ? forecast.lambda(number) * average.probability(i) : 0;
                double down = i + 1 < top ? shift.leaving(first + i + 1) * average.probability(i + 1) : 0;
                masses[i] = Math.max(0, masses[i] + span * (inflow - (up - down)));
                inflow = up - down;
            }
        }

        private double[] read(Distribution found, double[] chances) {
            double served = 0;
            double busy = 0;
            double queue = 0;
            for (int n = first + 1; n < last; n++) {
                double mass = found.probability(n - first);
                served += n < chances.length ? mass * chances[n] : 0;
                busy += mass * Math.min(n, shift.agents());
                queue += mass * Math.max(0, n - shift.agents());
            }
            return new double[] {served, busy, queue};
        }

        /** Here the chances change from instant to instant. Gauss's rule sums them, on halves if they are rough. */
        private void acrossShifts(double from, double to, int later, int halvings) {
            int hopeful = hopeful(later);
            double[][] values = new double[sums.length][Gauss.NODES];
            Times nodes = Times.of(DoubleStream.concat(
                            IntStream.range(0, Gauss.NODES).mapToDouble(node -> (to - from) * Gauss.place(node)),
                            DoubleStream.of(to - from))
                    .toArray());
            int[] seen = {0};
            Distribution end = forward.observe(chain, rescaled(masses), nodes, found -> {
                int node = seen[0]++;
                double[] read =
                        node < Gauss.NODES ? read(found, chances(from + found.time(), later, hopeful)) : new double[0];
                for (int i = 0; i < read.length; i++) {
                    values[i][node] = read[i];
                }
            });
            double ofRun = count(end);
            double roughness = 0;
            for (double[] each : values) {
                roughness = Math.max(roughness, Gauss.roughness(each, 1 + each[0] + each[Gauss.NODES - 1]));
            }
            if (roughness > negligible && halvings < MOST_HALVINGS) {
                acrossShifts(from, (from + to) / 2, later, halvings + 1);
                acrossShifts((from + to) / 2, to, later, halvings + 1);
                return;
            }
            for (int node = 0; node < Gauss.NODES; node++) {
                for (int i = 0; i < sums.length; i++) {
                    sums[i] += (to - from) * Gauss.weight(node) * values[i][node];
                }
            }
            error += ofRun + roughness * (to - from) / length;
            masses = end.toArray();
        }

        /** Returns the chances of an arrival by the number ahead, going back from the shift that holds its deadline. */
        private double[] chances(double time, int later, int hopeful) {
            double[] chances = shift(later, agents.applyAsInt(later))
                    .servedWithin(time + forecast.target() - forecast.between(number, later), hopeful);
            for (int earlier = later - 1; earlier >= number; earlier--) {
                double duration = forecast.between(earlier, earlier + 1) - (earlier == number ? time : 0);
                chances = shift(earlier, agents.applyAsInt(earlier)).servedWithinOrAfter(duration, chances);
            }
            return chances;
        }

        /** Returns a number ahead beyond which hardly anyone is served in time, whichever of the shifts serves. */
        private int hopeful(int later) {
            List<Shift> shifts = IntStream.rangeClosed(number, later)
                    .mapToObj(each -> shift(each, agents.applyAsInt(each)))
                    .toList();
            int most = shifts.stream().mapToInt(Shift::agents).max().orElseThrow();
            for (int ahead = most + HOPEFUL_STEP; ahead < last; ahead += HOPEFUL_STEP) {
                double rate = 0;
                for (Shift each : shifts) {
                    rate = Math.max(rate, each.leaving(ahead));
                }
                if (ahead - most
                        >= PoissonWeights.terms(rate * forecast.target(), SHARE * SHARE * options.tolerance())) {
                    return ahead;
                }
            }
            return last;
        }
    }

    /** What the cuts have lost is booked as error. */
    private static Start rescaled(double[] masses) {
        double total = 0;
        for (double mass : masses) {
            total += mass;
        }
        double[] shares = masses.clone();
        for (int i = 0; i < shares.length; i++) {
            shares[i] /= total;
        }
        return Start.of(shares);
    }
}
