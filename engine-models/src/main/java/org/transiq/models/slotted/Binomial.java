package org.transiq.models.slotted;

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

    /** Returns the probabilities from {@link #least} to {@link #greatest}, built outwards from the mode. */
    Masses masses(double negligible) {
        if (chance >= 1 || mean == 0) {
            return new Masses((long) Math.rint(mean), new double[] {1});
        }
        long first = (long) least(negligible);
        double[] masses = new double[(int) (greatest(negligible) - first + 1)];
        double odds = chance / (1 - chance);
        int mode = (int) Math.min(masses.length - 1, Math.floor(mean + chance) - first);
        masses[mode] = 1;
        for (int i = mode; i + 1 < masses.length; i++) {
            masses[i + 1] = masses[i] * ratioAfter(first + i, odds);
        }
        for (int i = mode; i > 0; i--) {
            masses[i - 1] = masses[i] * (1 / ratioAfter(first + i - 1, odds));
        }
        Sum total = new Sum(0);
        for (double mass : masses) {
            total.add(mass);
        }
        double scale = 1 / total.value();
        for (int i = 0; i < masses.length; i++) {
            masses[i] *= scale;
        }
        return new Masses(first, masses);
    }

    private double ratioAfter(long count, double odds) {
        return (Double.isInfinite(trials) ? mean : (trials - count) * odds) / (count + 1);
    }

    /** By Bernstein's inequality. */
    private double reach(double negligible) {
        double exponent = -Math.log(negligible);
        return exponent / 3 + Math.sqrt(exponent * exponent / 9 + 2 * exponent * mean * (1 - chance));
    }
}
