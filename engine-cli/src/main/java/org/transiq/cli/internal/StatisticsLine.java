package org.transiq.cli.internal;

import java.util.Locale;
import org.transiq.core.Accuracy;
import org.transiq.core.Numbers;
import org.transiq.core.Statistics;

/** The JSON object of {@code --stats}. Its texts are the engine's own words, so it needs no escaping and no library. */
public final class StatisticsLine {
    private StatisticsLine() {}

    public static String of(Statistics statistics, Accuracy accuracy) {
        return "{\"states\":" + statistics.states()
                + ",\"transitions\":" + statistics.transitions()
                + ",\"method\":\"" + statistics.method()
                + "\",\"kernel\":\"" + statistics.kernel()
                + "\",\"threads\":" + statistics.threads()
                + ",\"steps\":" + statistics.steps()
                + ",\"build_seconds\":" + number(statistics.buildSeconds())
                + ",\"solve_seconds\":" + number(statistics.solveSeconds())
                + ",\"error\":" + number(accuracy.error())
                + ",\"error_kind\":\"" + accuracy.kind().name().toLowerCase(Locale.ROOT) + "\"}";
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.format(value) : "null";
    }
}
