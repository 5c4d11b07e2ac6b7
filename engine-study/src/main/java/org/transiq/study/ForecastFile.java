package org.transiq.study;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.sheet.ForecastColumn;
import org.transiq.formats.internal.sheet.ForecastReader;
import org.transiq.models.erlang.Staffing;

/**
 * A forecast as planners export it, in a CSV or .xlsx file: a row for each interval with its start, the calls offered,
 * the mean handling time and the agents. Immutable and thread-safe.
 *
 * @see Staffing
 */
public final class ForecastFile {
    private final InputFile file;
    private final Map<ForecastColumn, String> headers;
    private final double handling;
    private final boolean withAgents;

    private ForecastFile(InputFile file, Map<ForecastColumn, String> headers, double handling, boolean withAgents) {
        this.file = file;
        this.headers = headers;
        this.handling = handling;
        this.withAgents = withAgents;
    }

    /** Returns the forecast in a file whose columns have their usual headers. */
    public static ForecastFile of(InputFile file) {
        return new ForecastFile(file, Map.of(), 0, true);
    }

    /**
     * Names the header of the column for {@code start}, {@code end}, {@code calls}, {@code handling} or {@code agents}.
     */
    public ForecastFile withColumn(String kind, String header) {
        Map<ForecastColumn, String> more = new EnumMap<>(ForecastColumn.class);
        more.putAll(headers);
        if (more.put(ForecastColumn.named(kind), header) != null) {
            throw new InputException("ForecastFile.withColumn names the " + kind + " twice; drop one of the two");
        }
        return new ForecastFile(file, more, handling, withAgents);
    }

    /** Sets the handling time of all rows, in seconds, in the place of a column. */
    public ForecastFile withHandling(double seconds) {
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new InputException(
                    "ForecastFile.withHandling must be finite and above 0, not " + Numbers.format(seconds));
        }
        return new ForecastFile(file, headers, seconds, withAgents);
    }

    /** Reads no agents, for a staffing that finds them. */
    public ForecastFile withoutAgents() {
        return new ForecastFile(file, headers, handling, false);
    }

    /**
     * Returns the intervals, whose starts count from the first day's midnight. Throws an {@link InputException} that
     * names the line.
     *
     * @param sheetOptions gives the decimal mark
     * @param options gives the limits, and receives notes on what was passed over
     */
    public List<Staffing.Interval> read(SheetOptions sheetOptions, Options options) {
        if (!sheetOptions.timeUnit().isEmpty() || !sheetOptions.timeOrigin().isEmpty()) {
            throw new InputException("a forecast counts seconds from midnight; leave out the time unit and the origin");
        }
        return List.copyOf(new ForecastReader(file, headers, handling, withAgents, sheetOptions, options)
                .read(Staffing.Interval::new));
    }
}
