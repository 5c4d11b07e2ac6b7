package org.transiq.formats.internal.matrix;

import java.util.List;
import java.util.regex.Pattern;

/** Whether a matrix holds rates or probabilities, and how sure that is. */
enum ChainKind {
    CONTINUOUS(false, false),
    DISCRETE(true, false),
    PRESUMED_CONTINUOUS(false, true),
    PRESUMED_DISCRETE(true, true);

    private static final Pattern CTMC = Pattern.compile("\\bctmc\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern DTMC = Pattern.compile("\\bdtmc\\b", Pattern.CASE_INSENSITIVE);

    final boolean discrete;
    final boolean presumed;

    ChainKind(boolean discrete, boolean presumed) {
        this.discrete = discrete;
        this.presumed = presumed;
    }

    /** Returns the kind that the comments name or, failing that, {@code ifStochastic} where each row sums to 1. */
    static ChainKind of(List<String> comments, RateRows rows, ChainKind ifStochastic) {
        boolean continuous = comments.stream().anyMatch(CTMC.asPredicate());
        boolean discrete = comments.stream().anyMatch(DTMC.asPredicate());
        if (continuous != discrete) {
            return discrete ? DISCRETE : CONTINUOUS;
        }
        return rows.entries() > 0 && rows.firstNonStochastic().isEmpty() ? ifStochastic : CONTINUOUS;
    }
}
