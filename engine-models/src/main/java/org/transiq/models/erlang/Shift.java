package org.transiq.models.erlang;

import org.transiq.core.Options;

/** Agents and rates that stay as they are, and the formulas that then hold. */
record Shift(int agents, double mu, double theta) {
    private static final double NEGLIGIBLE = 1e-16;
    private static final double RESCALED_ABOVE = 1e200;

    /** Nobody waits for so many times the mean patience. */
    private static final double HOPELESS = 100;

    /** Returns the rate at which one of so many customers leaves. */
    double leaving(int present) {
        return Math.min(present, agents) * mu + Math.max(0, present - agents) * theta;
    }

    /** Returns the chance of reaching an agent within a duration, for each number ahead up to a limit. */
    double[] servedWithin(double duration, int mostAhead) {
        Chances source = new Chances(duration);
        double[] chances = new double[mostAhead + 1];
        for (int ahead = 0; ahead <= mostAhead; ahead++) {
            chances[ahead] = source.next();
        }
        return chances;
    }

    /** The same for callers who, if they still wait after the duration, have some given chances. */
    double[] servedWithinOrAfter(double duration, double[] after) {
        double[] chances = servedWithin(duration, after.length - 1);
        double growth = theta == 0 ? duration : Math.expm1(theta * duration) / theta;
        for (int ahead = agents; ahead < after.length && theta * duration < HOPELESS; ahead++) {
            // The moves of a caller who still waits follow a binomial law, or without impatience Poisson's.
            double logarithm = -leaving(ahead + 1) * duration;
            double term = 1;
            double sum = 0;
            for (int left = ahead, moves = 1; left >= agents; left--, moves++) {
                sum += term * after[left];
                term *= leaving(left) * growth / moves;
                if (term > RESCALED_ABOVE) {
                    logarithm += Math.log(term);
                    sum /= term;
                    term = 1;
                }
            }
            chances[ahead] += Math.exp(logarithm + Math.log(sum));
        }
        return chances;
    }

    /** Tells whether all with fewer than so many ahead are done waiting within a duration, but for rounding. */
    boolean clears(int present, double duration) {
        Chances chances = new Chances(duration);
        for (int ahead = 0; ahead < present; ahead++) {
            chances.next();
        }
        return agents > 0 && chances.fewer < NEGLIGIBLE;
    }

    /** Returns the mean wait for each number ahead up to a limit; 0 where it is endless. */
    double[] meanWaits(int mostAhead) {
        double[] waits = new double[mostAhead + 1];
        for (int ahead = agents; ahead <= mostAhead && leaving(ahead + 1) > 0; ahead++) {
            waits[ahead] = (1 + (ahead == 0 ? 0 : leaving(ahead) * waits[ahead - 1])) / leaving(ahead + 1);
        }
        return waits;
    }

    /** Returns the service level of the steady state; 0 if there is none. */
    double steadyServiceLevel(double lambda, double target, Options options) {
        if (agents == 0 || (theta == 0 && lambda >= agents * mu)) {
            return 0;
        }
        if (theta == 0) {
            return new ErlangC(lambda, mu, agents).measures(target, options).number(0, DeskScenario.SERVICE_LEVEL);
        }
        Chances chances = new Chances(target);
        double weight = 1;
        double served = 0;
        double total = 0;
        for (int n = 0; ; n++) {
            double chance = chances.next();
            served += weight * chance;
            total += weight;
            double ratio = lambda / leaving(n + 1);
            weight *= ratio;
            if (weight < NEGLIGIBLE * total * (1 - ratio) || (chance == 0 && served < NEGLIGIBLE * total)) {
                return served / total;
            }
            double scale = weight > RESCALED_ABOVE ? 1 / weight : 1;
            weight *= scale;
            served *= scale;
            total *= scale;
        }
    }

    /**
     * Lists the chances by the number ahead. With s = agents · μ, the k-th in line is served at all with probability
     * s / (s + kθ), and then after waits with the rates s + θ to s + kθ. How many of those fit is negative binomial.
     */
    private final class Chances {
        private final double service = agents * mu;
        private final double span;
        private int ahead;
        private double logarithm;
        private double fewer;

        Chances(double duration) {
            span = theta == 0 ? duration : -Math.expm1(-theta * duration) / theta;
            logarithm = -(service + theta) * duration;
        }

        double next() {
            int place = ++ahead - agents;
            if (place <= 0 || agents == 0 || fewer >= 1) {
                return place <= 0 ? 1 : 0;
            }
            double term = Math.exp(logarithm);
            double ratio = (service + place * theta) * span / place;
            // Past the mode, the rest is below rounding once a term is.
            fewer = term < NEGLIGIBLE * (1 - ratio) ? 1 : fewer + term;
            logarithm += Math.log(ratio);
            return service / (service + place * theta) * Math.max(0, 1 - fewer);
        }
    }
}
