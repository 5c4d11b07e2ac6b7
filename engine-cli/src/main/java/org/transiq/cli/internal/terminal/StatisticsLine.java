package org.transiq.cli.internal.terminal;

import org.transiq.core.Accuracy;
import org.transiq.core.Numbers;
import org.transiq.core.Statistics;
import org.transiq.formats.internal.json.JsonWriter;

/** The JSON object of {@code --stats}. */
public final class StatisticsLine {
    private StatisticsLine() {}

    public static String of(Statistics statistics, Accuracy accuracy) {
        JsonWriter json = new JsonWriter().begin(JsonWriter.OBJECT);
        json.statistics(statistics, StatisticsLine::number).accuracy(accuracy, StatisticsLine::number);
        return json.end().drain();
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.format(value) : "null";
    }
}
