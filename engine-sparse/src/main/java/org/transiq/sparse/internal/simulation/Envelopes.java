package org.transiq.sparse.internal.simulation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.transiq.core.Schedule;
import org.transiq.core.internal.schedule.Curve;

/** The schedules of one simulation as they are bound, and their envelopes, each made on first use. Thread-safe. */
public final class Envelopes {
    private final UnaryOperator<Curve> binding;
    private final double horizon;
    private final Map<Curve, Envelope> made = new ConcurrentHashMap<>();

    public Envelopes(UnaryOperator<Curve> binding, double horizon) {
        this.binding = binding;
        this.horizon = horizon;
    }

    Curve bound(Schedule schedule) {
        return binding.apply(Curve.of(schedule));
    }

    Envelope of(Schedule schedule) {
        return made.computeIfAbsent(Curve.of(schedule), curve -> new Envelope(binding.apply(curve), horizon));
    }
}
