package org.transiq.benchmarks;

import java.util.Locale;
import org.transiq.core.Numbers;

/** Prints measured figures beside their targets. */
final class Report {
    private Report() {}

    static void figure(String what, double value, String unit) {
        print(what, value, unit, "");
    }

    static void atLeast(String what, double value, double target) {
        print(what, value, "x", verdict(value >= target, "at least", target));
    }

    static void atMost(String what, double value, double target) {
        print(what, value, "x", verdict(value <= target, "at most", target));
    }

    /** A ratio of times means nothing unless both sides computed the same. */
    static void requireAgreement(String what, double ours, double theirs, double tolerance) {
        if (!(Math.abs(ours - theirs) <= tolerance * Math.max(1, Math.abs(theirs)))) {
            throw new IllegalStateException(what + " differs: " + ours + " against " + theirs);
        }
    }

    private static String verdict(boolean met, String relation, double target) {
        return (met ? "met: " : "MISSED: ") + relation + " " + Numbers.format(target);
    }

    private static void print(String what, double value, String unit, String verdict) {
        System.out.printf(Locale.ROOT, "%-76s %9s %-4s %s%n", what, Numbers.brief(value), unit, verdict);
    }
}
