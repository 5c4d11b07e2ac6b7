package org.transiq.models.erlang;

import java.util.stream.DoubleStream;
import org.transiq.core.Options;
/** Agents and rates that stay as they are, and the formulas that then hold. */
record Shift(int agents, double mu, double theta) {
    private static final double NEGLIGIBLE = 1e-16;
    private static final double RESCALED_ABOVE = 1e200;

    /** Returns the rate at which one of so many customers leaves. */
    double leaving(int present) {
        return Math.min(present, agents) * mu + Math.max(0, present - agents) * theta;
    }

    /** Returns the chance of reaching an agent within a duration, for each number ahead up to a limit. */
    double[] servedWithin(double duration, int mostAhead) {
        return DoubleStream.generate(new Chances(duration)::next).limit(mostAhead + 1L).toArray();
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
