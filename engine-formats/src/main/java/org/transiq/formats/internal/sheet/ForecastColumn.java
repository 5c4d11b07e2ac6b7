package org.transiq.formats.internal.sheet;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.transiq.core.InputException;

/** What a column of a forecast can hold, and the headers by which it is known. */
public enum ForecastColumn {
    START("Start|Start Time|Interval Start|Period Start|Begin|From|Interval|Time|Timestamp|Date Time|Period|Slot"),
    END("End|End Time|Interval End|Period End|Until|To"),
    CALLS("Calls Offered|Offered Calls|Offered|Calls|Call Volume|Volume|Contacts Offered|Offered Contacts|Contacts"
            + "|Contact Volume|Forecast Calls|Forecast Volume|Forecast Contacts|Inbound Calls|NCO|Arrivals"),
    HANDLING("AHT|Handle Time|Handling Time|Handling|Average Handle Time|Average Handling Time|Avg Handle Time"
            + "|Avg Handling Time|Mean Handle Time|Mean Handling Time|Forecast AHT|Service Time"),
    AGENTS("Agents|Staff|Scheduled Agents|Agents Scheduled|Scheduled Staff|Staffed"
            + "|Agents Staffed|Staffed Agents|Staffing|Headcount|Servers");

    /** The units that may follow the header of the handling time without brackets. */
    private static final String UNITS = "s|sec|secs|seconds|min|mins|minutes|h|hours";

    private final String headers;

    ForecastColumn(String headers) {
        this.headers = headers;
    }

    public static ForecastColumn named(String name) {
        List<String> names = Stream.of(values()).map(ForecastColumn::toString).toList();
        if (!names.contains(name)) {
            throw InputException.unknown("kind of column", name, names);
        }
        return values()[names.indexOf(name)];
    }

    /** Returns the usual headers, the likeliest first. */
    List<String> headers() {
        List<String> plain = List.of(headers.split("\\|"));
        Stream<String> withUnits = plain.stream()
                .flatMap(header -> Stream.of(UNITS.split("\\|"))
                        .flatMap(unit -> Stream.of(header + " " + unit, header + " in " + unit)));
        return this == HANDLING ? Stream.concat(plain.stream(), withUnits).toList() : plain;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
