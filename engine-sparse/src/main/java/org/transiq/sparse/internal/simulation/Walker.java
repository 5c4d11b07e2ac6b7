package org.transiq.sparse.internal.simulation;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.SplittableRandom;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Times;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Model;
import org.transiq.sparse.State;
import org.transiq.sparse.internal.explore.BadTransition;

/** Simulates runs of a model one after another, and tallies their rewards at the output times. Not thread-safe. */
public final class Walker {
    /** What an event, a listed transition and a tallied reward cost, in the operations of the work limit. */
    private static final int EVENT_WORK = 60;

    private static final int MOVE_WORK = 20;
    private static final int REWARD_WORK = 20;
    private static final double WORK_BETWEEN_CHECKS = 1 << 22;
    /** A shorter run says too little about its pace, which may be that of a brief beginning. */
    private static final double WORK_BEFORE_FORECAST = 1 << 28;

    private static final int MOST_REMEMBERED = 1 << 12;
    private static final int STAY = -1;

    private final boolean discrete;
    private final Envelopes envelopes;
    private final Times times;
    private final double horizon;
    private final long runs;
    private final Options options;
    private final Position position;
    private final RewardReader rewards;
    private final IdentityHashMap<Schedule, Clock> clocksBySchedule = new IdentityHashMap<>();
    private final IdentityHashMap<Schedule, Curve> inSlots = new IdentityHashMap<>();
    /** The clock and the proposed rate of each move out of the present state. */
    private Clock[] clocks = {};

    private double[] rates = {};
    private double time;
    private long run;
    private long events;
    private double work;
    private double workBeforeRun;
    private double nextCheck;

    /** Follows one schedule's envelope through a run. */
    private static final class Clock {
        final Schedule schedule;
        final Envelope envelope;
        long run;
        int step;

        Clock(Schedule schedule, Envelope envelope) {
            this.schedule = schedule;
            this.envelope = envelope;
        }
    }

    /** Creates a walker for some of a simulation's runs; their total number serves to forecast the work. */
    public Walker(Model model, Envelopes envelopes, Times times, List<Measure> measures, long runs, Options options) {
        this.discrete = model.isDiscrete();
        this.envelopes = envelopes;
        this.times = times;
        this.horizon = times.last();
        this.runs = runs;
        this.options = options;
        position = new Position(
                model,
                schedule -> inSlots.computeIfAbsent(schedule, envelopes::bound).at(time));
        rewards = new RewardReader(measures, envelopes, position);
    }

    /** Returns the work of a run in which nothing happens. */
    public static double leastWork(Times times, List<Measure> measures) {
        int rewards = measures.stream().mapToInt(each -> each.rewards().size()).sum();
        return EVENT_WORK + (1.0 + rewards) * REWARD_WORK * times.size();
    }

    public long events() {
        return events;
    }

    public double work() {
        return work;
    }

    /** Simulates one run and adds it to the tally. */
    public void walk(State start, SplittableRandom random, Tally tally) {
        position.moveTo(start);
        tally.beginRun();
        time = 0;
        run++;
        workBeforeRun = work;
        int row = 0;
        double rowTime = times.get(0);
        while (true) {
            spend(EVENT_WORK + MOVE_WORK * position.listMoves());
            int move = discrete ? nextStep(random) : nextEvent(random);
            while (rowTime < time) {
                double[] values = rewards.at(rowTime);
                tally.add(row, values);
                spend(REWARD_WORK * (1 + values.length));
                if (++row == times.size()) {
                    return;
                }
                rowTime = times.get(row);
            }
            if (move != STAY) {
                position.take(move);
                events++;
            }
        }
    }

    /** Advances the time to the next change of state, or by one step under a schedule, and returns its move. */
    private int nextStep(SplittableRandom random) {
        makeRoom();
        double leaving = 0;
        for (int move = 0; move < position.moves(); move++) {
            rates[move] = position.weight(move);
            leaving += rates[move];
        }
        if (position.isScheduled()) {
            time++;
            double level = random.nextDouble();
            return level < leaving ? choose(level) : STAY;
        }
        if (leaving == 0) {
            return never();
        }
        time += leaving >= 1 ? 1 : 1 + Math.floor(exponential(random) / -Math.log1p(-leaving));
        return choose(random.nextDouble() * leaving);
    }

    /** Advances the time to the next accepted event, by thinning, and returns its move. */
    private int nextEvent(SplittableRandom random) {
        makeRoom();
        double remaining = exponential(random);
        while (time < horizon) {
            double total = 0;
            double end = horizon;
            for (int move = 0; move < position.moves(); move++) {
                rates[move] = position.weight(move);
                if (position.schedule(move) != Schedule.ONE) {
                    Clock clock = clockOf(move);
                    rates[move] *= clock.envelope.height(clock.step);
                    end = Math.min(end, clock.envelope.end(clock.step));
                }
                total += rates[move];
            }
            if (!Double.isFinite(total)) {
                throw BadTransition.endless(position);
            }
            double proposed = time + remaining / total;
            if (proposed < end) {
                time = proposed;
                int move = choose(random.nextDouble() * total);
                if (position.schedule(move) == Schedule.ONE
                        || clocks[move].envelope.accepts(clocks[move].step, time, random)) {
                    return move;
                }
                remaining = exponential(random);
            } else {
                remaining = Math.max(0, remaining - total * (end - time));
                time = end;
            }
            spend(EVENT_WORK + position.moves());
        }
        return never();
    }

    private int never() {
        time = Double.POSITIVE_INFINITY;
        return STAY;
    }

    /** Returns the move in whose share of the rates a level falls; rounding never picks one without a rate. */
    private int choose(double level) {
        int chosen = -1;
        double left = level;
        for (int move = 0; move < position.moves() && left >= 0; move++) {
            if (rates[move] > 0) {
                chosen = move;
                left -= rates[move];
            }
        }
        return chosen;
    }

    /** Returns a move's clock, set to the present time. Neighbouring states mostly list the same schedules. */
    private Clock clockOf(int move) {
        Schedule schedule = position.schedule(move);
        Clock clock = clocks[move];
        if (clock == null || clock.schedule != schedule) {
            if (clocksBySchedule.size() > MOST_REMEMBERED) {
                clocksBySchedule.clear();
            }
            clock = clocksBySchedule.get(schedule);
            if (clock == null) {
                clock = new Clock(schedule, envelopes.of(schedule));
                clocksBySchedule.put(schedule, clock);
            }
            clocks[move] = clock;
        }
        clock.step = clock.envelope.stepAt(time, clock.run == run ? clock.step : 0);
        clock.run = run;
        return clock;
    }

    private void makeRoom() {
        if (rates.length < position.moves()) {
            rates = new double[2 * position.moves()];
            clocks = new Clock[rates.length];
        }
    }

    private void spend(int amount) {
        work += amount;
        if (work >= nextCheck) {
            nextCheck = work + WORK_BETWEEN_CHECKS;
            options.checkCancelled();
            double spent = work - workBeforeRun;
            if (spent > WORK_BEFORE_FORECAST) {
                double forecast = time < horizon ? spent * (horizon / time) * runs : spent;
                options.limits()
                        .require(Limits.Kind.WORK, Math.min(forecast, Double.MAX_VALUE), "at its pace, the simulation");
            }
        }
    }

    private static double exponential(SplittableRandom random) {
        return -Math.log(1 - random.nextDouble());
    }
}
