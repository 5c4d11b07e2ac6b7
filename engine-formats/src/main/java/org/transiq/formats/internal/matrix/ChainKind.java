package org.transiq.formats.internal.matrix;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Whether a matrix holds rates or probabilities, and on what evidence. */
enum ChainKind {
    CONTINUOUS(false, ""),
    DISCRETE(true, ""),
    GENERATOR(false, "the diagonal is negative, so this is read as a generator (a CTMC)"),
    BARE_RATES(false, "the rows do not sum to 1, and are read as rates (a CTMC)"),
    PATTERN(false, "the matrix has no values, so each entry is read as a rate of 1 (a CTMC)"),
    PRESUMED_CONTINUOUS(
            false,
            "each row sums to 1, and is read as rates (a CTMC); for probabilities, set Parameters.with(discrete=true)"),
    PRESUMED_DISCRETE(
            true,
            "each row sums to 1, and is read as probabilities (a DTMC);"
                    + " for rates, set Parameters.with(discrete=false)"),
    /** Probabilities that were rounded or mistyped, or else rates. */
    DOUBTFUL(false, "");

    private static final Pattern CTMC = Pattern.compile("\\bctmc\\b", Pattern.CASE_INSENSITIVE);
    private static final Pattern DTMC = Pattern.compile("\\bdtmc\\b", Pattern.CASE_INSENSITIVE);

    /** How far from 1 a row of probabilities with two digits may be. */
    private static final double ROUGHLY = 0.025;

    final boolean discrete;

    /** What to tell the user if the kind was inferred; empty if it was not. */
    final String inference;

    ChainKind(boolean discrete, String inference) {
        this.discrete = discrete;
        this.inference = inference;
    }

    static Optional<ChainKind> declaredIn(List<String> comments) {
        boolean continuous = comments.stream().anyMatch(CTMC.asPredicate());
        boolean discrete = comments.stream().anyMatch(DTMC.asPredicate());
        return continuous == discrete ? Optional.empty() : Optional.of(discrete ? DISCRETE : CONTINUOUS);
    }

    /** Returns what the sums of the rows suggest: {@code ifStochastic} where each is 1. */
    static ChainKind inferred(RateRows rows, ChainKind ifStochastic) {
        if (rows.entries() > 0 && rows.firstNonStochastic().isEmpty()) {
            return ifStochastic;
        }
        int majority = IntStream.range(0, rows.states())
                .filter(state -> rows.sum(state) > 0)
                .map(state -> Math.abs(rows.sum(state) - 1) <= ROUGHLY ? 1 : -1)
                .sum();
        // Rates have no use for self-loops, so those break a tie.
        boolean likeProbabilities =
                rows.hasLoops() && DoubleStream.of(rows.rates()).allMatch(entry -> entry <= 1);
        return majority > 0 || (majority == 0 && likeProbabilities) ? DOUBTFUL : BARE_RATES;
    }
}
