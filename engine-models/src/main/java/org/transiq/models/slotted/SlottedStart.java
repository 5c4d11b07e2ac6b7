package org.transiq.models.slotted;

import java.util.List;
import java.util.Optional;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.sparse.Start;

/** A start of the slotted queue, checked before a method turns it into the form that it needs. */
record SlottedStart(Start given, Arrivals arrivals) {
    private static final List<String> NAMES = List.of("empty", "fifo-steady", "steady", "initial");

    SlottedStart {
        given.name().filter(name -> !NAMES.contains(name)).ifPresent(name -> {
            throw InputException.unknown("start", name, NAMES);
        });
        for (String variable : given.state().orElse(Parameters.none()).asMap().keySet()) {
            if (!variable.equals("u1") && !variable.equals("u2")) {
                throw InputException.unknown("state variable", variable, List.of("u1", "u2"));
            }
        }
        if (given.name().equals(Optional.of("steady"))) {
            arrivals.requireStable("the start steady");
        }
    }

    boolean is(String name) {
        return given.name().equals(Optional.of(name));
    }

    /** Returns a variable's value in a start that is one state; otherwise 0. */
    int packets(String variable) {
        return given.state()
                .filter(values -> values.asMap().containsKey(variable))
                .map(values -> values.integer(variable, 0))
                .orElse(0);
    }

    JointLaw fifoSteady(double negligible, Options options) {
        if (arrivals instanceof Inlets inlets) {
            return FifoEquilibrium.of(inlets, negligible, options);
        }
        throw new InputException("the start fifo-steady needs binomial or Poisson arrivals");
    }
}
