package org.transiq.models.slotted;

import java.math.BigDecimal;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Parameters;
import org.transiq.models.internal.law.Masses;

/**
 * Binomial arrivals from a number of inlets, or Poisson arrivals from infinitely many. Each packet's class is
 * independent of all else.
 */
record Inlets(double lambda1, double lambda2, double load, double count) implements Arrivals {
    private static final double MOST_PACKETS = 1e6;

    static Inlets from(Parameters parameters) {
        double lambda1 = parameters.nonNegative("lambda1");
        double lambda2 = parameters.nonNegative("lambda2");
        double count = parameters.number("inlets");
        parameters.require(count >= 1 && count == Math.rint(count), "inlets", "a whole number of at least 1, or inf");
        // Added as decimals, rates that are meant to make up 1, or to fill the inlets, do so exactly.
        double load =
                BigDecimal.valueOf(lambda1).add(BigDecimal.valueOf(lambda2)).doubleValue();
        if (load > count * (1 + 1e-15) || Double.isInfinite(load)) {
            throw new InputException(
                    "lambda1 + lambda2 is " + Numbers.format(load) + ", but must be finite and at most " + "inlets = "
                            + Numbers.format(count) + ", as an inlet brings one packet a slot at most");
        }
        return new Inlets(Math.min(lambda1, count), lambda2, Math.min(load, count), count);
    }

    /** Returns the probability that a packet is of class 1. */
    double share1() {
        return load == 0 ? 1 : lambda1 / load;
    }

    /** Returns the variance of the arrivals in a slot of a stream with this rate. */
    double variance(double rate) {
        return rate * (1 - rate / count);
    }

    /** Returns the probability that a stream with this rate brings anything in a slot. */
    double any(double rate) {
        return -Math.expm1(Double.isInfinite(count) ? -rate : count * Math.log1p(-Math.min(1, rate / count)));
    }

    /** Returns the law of the arrivals in some slots of a stream with this rate. */
    Binomial over(double slots, double rate) {
        return new Binomial(count * slots, rate * slots, rate / count);
    }

    @Override
    public ListedLaw outcomes(double negligible) {
        if (load > MOST_PACKETS) {
            throw new LimitException("a chain takes at most " + Numbers.brief(MOST_PACKETS) + " arrivals a slot, not "
                    + Numbers.format(load) + "; run with the method transform");
        }
        Binomial total = over(1, load);
        double width = total.greatest(negligible) - total.least(negligible) + 1;
        Limits.requireMemory(8 * width * width, "the law of one slot's arrivals");
        Masses totals = total.masses(negligible / 16).trimmed(negligible / 8);
        return new ListedLaw(labelled(totals, negligible / 2));
    }

    /** Gives each of a random number of packets its class, leaving out at most the given probability. */
    JointLaw labelled(Masses totals, double negligible) {
        return visitor -> {
            for (long total = totals.first(); total <= totals.last(); total++) {
                double weight = totals.at(total);
                double allowed = Math.min(0.01, negligible / 4 / totals.size() / weight);
                Masses firsts = new Binomial(total, total * share1(), share1())
                        .masses(allowed)
                        .trimmed(allowed);
                for (long first = firsts.first(); first <= firsts.last(); first++) {
                    if (weight * firsts.at(first) > 0) {
                        visitor.visit((int) first, (int) (total - first), weight * firsts.at(first));
                    }
                }
            }
        };
    }
}
