package org.transiq.models.slotted;

import org.transiq.core.internal.poisson.PoissonWeights;
import org.transiq.models.internal.law.Masses;

/** A binomial law; with infinitely many trials, each of chance 0, a Poisson law. */
record Binomial(double trials, double mean, double chance) {
    /** Returns a count below which lies at most the given probability. */
    double least(double negligible) {
        return Math.max(0, Math.ceil(mean - reach(negligible)));
    }

    /** Returns a count above which lies at most the given probability. */
    double greatest(double negligible) {
        return Math.min(trials, Math.floor(mean + reach(negligible)));
    }

    /** Returns the probabilities from {@link #least} to {@link #greatest}. */
    Masses masses(double negligible) {
        if (chance >= 1 || mean == 0) {
            return Masses.point((long) Math.rint(mean));
        }
        long least = (long) least(negligible);
        long greatest = (long) greatest(negligible);
        double odds = chance / (1 - chance);
        long mode = (long) Math.min((double) greatest, mean + chance);
        double growth = Double.isInfinite(trials) ? mean : (trials - mode) * odds;
        PoissonWeights weights = new PoissonWeights();
        weights.walk(growth, -odds, mode, (n, mass, total) -> n > least, (n, mass, total) -> n < greatest);
        return Masses.of(weights);
    }

    /** Returns the distance from the mean beyond which a tail is negligible, by Bernstein's inequality. */
    private double reach(double negligible) {
        double exponent = -Math.log(negligible);
        return exponent / 3 + Math.sqrt(exponent * exponent / 9 + 2 * exponent * mean * (1 - chance));
    }
}
