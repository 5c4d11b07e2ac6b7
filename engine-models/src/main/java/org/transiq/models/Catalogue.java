package org.transiq.models;

import java.util.List;
import org.transiq.core.InputException;
import org.transiq.models.arrivals.MapQueue;
import org.transiq.models.arrivals.Ss7;
import org.transiq.models.congestion.CommonStore;
import org.transiq.models.congestion.ForegroundBackground;
import org.transiq.models.congestion.TwoLevel;
import org.transiq.models.erlang.Erlang;
import org.transiq.models.feedback.AbrFeedback;
import org.transiq.models.feedback.DelayedFeedback;
import org.transiq.models.multiserver.AbrMultiserver;
import org.transiq.models.slotted.SlottedPriority;
import org.transiq.sparse.family.ModelFamily;

/** The built-in models, by name. Thread-safe. */
public final class Catalogue {
    private static final List<ModelFamily> FAMILIES = List.of(
            new CommonStore(),
            new ForegroundBackground(),
            new TwoLevel(),
            new MapQueue(),
            new Ss7(),
            new SlottedPriority(),
            new AbrMultiserver(),
            new DelayedFeedback(),
            new AbrFeedback(),
            new Erlang());

    private Catalogue() {}

    /** Returns all built-in models. */
    public static List<ModelFamily> all() {
        return FAMILIES;
    }

    /** Returns a built-in model, or throws an {@link InputException} that suggests the nearest name. */
    public static ModelFamily get(String name) {
        return FAMILIES.stream()
                .filter(family -> family.description().name().equals(name))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "model",
                        name,
                        FAMILIES.stream()
                                .map(family -> family.description().name())
                                .toList()));
    }
}
