package org.transiq.models.congestion;

import java.util.List;
import org.transiq.core.Parameters;
import org.transiq.sparse.family.Description;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.sparse.family.Scenario;
import org.transiq.sparse.family.Workspace;

/** {@code fg-bg}: two priority classes, with a background store for the lower one. Immutable and thread-safe. */
public final class ForegroundBackground implements ModelFamily {
    private static final Description DESCRIPTION = new Description(
            "fg-bg",
            "Two priority classes with a foreground store, and a background store for class 2",
            PriorityFamilies.parameters(
                    List.of(
                            Description.Parameter.optional("foreground", "20", "buffers that class 1 may use"),
                            Description.Parameter.optional("background", "40", "further buffers for class 2"),
                            Description.Parameter.optional("reserved", "0", "foreground buffers kept for class 1")),
                    "0.4",
                    "pulse(0.2,6,10,40)"),
            PriorityFamilies.VARIABLES,
            PriorityFamilies.MEASURES,
            "transiq run fg-bg -p reserved=10 --until 150");

    /** Creates the family. */
    public ForegroundBackground() {}

    @Override
    public Description description() {
        return DESCRIPTION;
    }

    @Override
    public Scenario scenario(Parameters given, Workspace workspace) {
        Parameters parameters = DESCRIPTION.complete(given);
        int foreground = parameters.integer("foreground", 1);
        int background = parameters.integer("background", 0);
        int reserved = parameters.integer("reserved", 0);
        int room = Integer.MAX_VALUE - foreground;
        parameters.require(background < room, "background", "below " + room);
        parameters.require(reserved <= foreground, "reserved", "at most foreground (" + foreground + ")");
        parameters.require(
                reserved < foreground + background,
                "reserved",
                "below foreground + background (" + (foreground + background) + "), to leave class 2 a buffer");
        return PriorityFamilies.scenario(
                DESCRIPTION, workspace, new PriorityStore(foreground, background, reserved), parameters);
    }
}
