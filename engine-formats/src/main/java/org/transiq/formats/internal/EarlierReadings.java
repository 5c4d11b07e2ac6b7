package org.transiq.formats.internal;

import java.util.Collection;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.matrix.ExplicitModel;
import org.transiq.formats.internal.sheet.DistributionReader;
import org.transiq.formats.internal.sheet.HeaderSearch;
import org.transiq.formats.internal.sheet.TimeColumns;
import org.transiq.sparse.family.ModelFamily;

/** Tells which inputs the first release read in another way, so that its stored rows are not mixed with new ones. */
public final class EarlierReadings {
    private EarlierReadings() {}

    /** It dropped a column of days. */
    public static boolean droppedDays(InputFile schedules, Collection<String> parameters) {
        try {
            return TimeColumns.of(HeaderSearch.find(TextFile.of(schedules), parameters))
                            .day()
                    >= 0;
        } catch (InputException neverReadable) {
            return false;
        }
    }

    /** It let a stray quotation mark swallow rows. */
    public static boolean swallowedRows(InputFile sheet, Collection<String> names) {
        return !TextFile.of(sheet).isZip()
                && HeaderSearch.find(TextFile.of(sheet), names).hasStrayQuote();
    }

    /** It did not rescale a start, which matters if that misses 1 by more than the tolerance. */
    public static boolean keptMass(InputFile start, Options options) {
        DistributionReader reader = new DistributionReader(TextFile.of(start), options.withNotes(note -> {}));
        reader.read();
        return Math.abs(reader.total() - 1)
                > Math.max(options.tolerance(), Options.defaults().tolerance());
    }

    /** It guessed what a matrix file leaves open. */
    public static boolean guessed(ModelFamily family, Collection<String> givenParameters) {
        return family instanceof ExplicitModel model
                && model.doubt(givenParameters).isPresent();
    }
}
