package org.transiq.sparse.internal.simulation;

import java.util.IdentityHashMap;
import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;
import org.transiq.sparse.Measure;
import org.transiq.sparse.Reward;

/** Evaluates the rewards of some measures in the state of a run. Not thread-safe. */
final class RewardReader implements Reward.Terms {
    private static final int MOST_REMEMBERED = 1 << 12;

    private final Reward[] rewards;
    private final Envelopes envelopes;
    private final Position position;
    private final IdentityHashMap<Schedule, Curve> bound = new IdentityHashMap<>();
    private final double[] values;
    private double time;
    private double sum;

    RewardReader(List<Measure> measures, Envelopes envelopes, Position position) {
        rewards = measures.stream().flatMap(each -> each.rewards().stream()).toArray(Reward[]::new);
        this.envelopes = envelopes;
        this.position = position;
        values = new double[rewards.length];
    }

    /** Returns the rewards, measure by measure, in an array that is reused. */
    double[] at(double now) {
        time = now;
        for (int reward = 0; reward < rewards.length; reward++) {
            sum = 0;
            rewards[reward].list(position, this);
            if (!Double.isFinite(sum)) {
                throw new InputException("a reward is " + Numbers.format(sum) + " in state " + position + " at time "
                        + Numbers.format(now) + ", but must be finite");
            }
            values[reward] = sum;
        }
        return values;
    }

    @Override
    public void add(double weight, Schedule schedule) {
        if (schedule == Schedule.ONE) {
            sum += weight;
        } else if (weight != 0) {
            Curve curve = bound.get(schedule);
            if (curve == null) {
                curve = envelopes.bound(schedule);
                if (bound.size() < MOST_REMEMBERED) {
                    bound.put(schedule, curve);
                }
            }
            sum += weight * curve.at(time);
        }
    }
}
