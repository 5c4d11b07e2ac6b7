package org.transiq.sparse.internal.csr;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.agrona.collections.Object2IntHashMap;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;

/** Numbers distinct schedules from 0, which is the constant 1. */
public final class CurveNumbers {
    private static final int MOST_REMEMBERED = 1 << 16;

    private final List<Curve> curves = new ArrayList<>();
    private final Object2IntHashMap<Schedule> byValue = new Object2IntHashMap<>(-1);

    /** Spares comparing schedules by value when a model passes the same object again, as it should. */
    private final IdentityHashMap<Schedule, Integer> byIdentity = new IdentityHashMap<>();

    public CurveNumbers() {
        curves.add(Curve.of(Schedule.ONE));
        byValue.put(Schedule.ONE, 0);
    }

    public int numberOf(Schedule schedule) {
        if (schedule == Schedule.ONE) {
            return 0;
        }
        Integer known = byIdentity.get(schedule);
        if (known != null) {
            return known;
        }
        int number = byValue.getValue(schedule);
        if (number < 0) {
            number = curves.size();
            curves.add(Curve.of(schedule));
            byValue.put(schedule, number);
        }
        if (byIdentity.size() < MOST_REMEMBERED) {
            byIdentity.put(schedule, number);
        }
        return number;
    }

    public int size() {
        return curves.size();
    }

    public List<Curve> list() {
        return List.copyOf(curves);
    }
}
