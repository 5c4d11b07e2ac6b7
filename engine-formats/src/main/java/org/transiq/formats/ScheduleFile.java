package org.transiq.formats;

import java.util.Collection;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.formats.internal.sheet.HeaderSearch;
import org.transiq.formats.internal.sheet.ScheduleReader;

/**
 * Reads stepwise schedules from a CSV file: a column of times, and a column for each parameter. The file may be as a
 * spreadsheet saves it, with any usual separator, decimal commas, a title, extra columns and clock times. Thread-safe.
 */
public final class ScheduleFile {
    private ScheduleFile() {}

    /** Reads a file without clock times. */
    public static Parameters read(InputFile file, Collection<String> parameters) {
        return read(file, parameters, SheetOptions.defaults(), Options.defaults());
    }

    /**
     * Returns a schedule for each column, or throws an {@link InputException} that names the line.
     *
     * @param parameters the model's parameters, which headers may spell in any letter case
     * @param options receives notes on what was passed over
     */
    public static Parameters read(
            InputFile file, Collection<String> parameters, SheetOptions sheetOptions, Options options) {
        return new ScheduleReader(HeaderSearch.find(file, parameters, sheetOptions, options), sheetOptions, options)
                .read();
    }
}
