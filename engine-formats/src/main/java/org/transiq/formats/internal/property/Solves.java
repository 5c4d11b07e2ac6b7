package org.transiq.formats.internal.property;

import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.transiq.core.Options;
import org.transiq.core.Statistics;
import org.transiq.core.internal.budget.Tolerances;
import org.transiq.sparse.Chain;
import org.transiq.sparse.Distribution;
import org.transiq.sparse.Start;

/** The numerical work that all properties of a command share at one tolerance. */
final class Solves {
    /** An until with a lower time bound takes two solves. */
    private static final double SHARE_OF_EACH = 0.5;

    final Chain chain;
    final PropertyResolver.Resolved resolved;
    final Options options;
    final Quantities quantities;

    private final BitSet startStates;
    private final @Nullable ForwardPasses forward;

    /** Without a start, properties are about each initial state. */
    Solves(Subject subject, PropertyResolver.Resolved resolved, @Nullable Distribution start, Options options) {
        this.resolved = resolved;
        this.options = options;
        chain = subject.chain();
        Options each = Tolerances.share(options, SHARE_OF_EACH);
        quantities = new Quantities(subject, resolved, each);
        startStates = start == null ? chain.initialStates() : Answer.of(start).where(mass -> mass > 0);
        forward = start == null && startStates.cardinality() != 1
                ? null
                : new ForwardPasses(
                        chain, resolved, quantities, start == null ? Start.initial() : Start.of(start), each);
    }

    BitSet startStates() {
        return startStates;
    }

    boolean isOnlyStart(BitSet states) {
        return states.cardinality() == 1 && states.equals(startStates);
    }

    Optional<Answer> fromStart(Question.Quantity quantity) {
        return forward == null ? Optional.empty() : forward.value(quantity);
    }

    Statistics statistics() {
        return quantities.statistics().plus(forward == null ? Statistics.NONE : forward.statistics());
    }
}
