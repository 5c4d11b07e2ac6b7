package org.transiq.cli.plot;

import java.io.IOException;
import java.nio.file.Path;
import org.transiq.cli.internal.plot.Pictures;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.formats.SheetOptions;

/** Draws a result table, with a panel for each kind of measure and a curve for each point. It needs no display. */
public final class Plot {
    private Plot() {}

    /** Throws {@link InputException} if no picture could be written there. Call it before long work. */
    public static void requireWritable(Path file) {
        Pictures.requireWritable(file);
    }

    /**
     * Writes a picture, whole or not at all.
     *
     * @param leadingVariedColumns how many of the first columns hold a study's varied parameters
     * @param file ends with {@code .svg} or {@code .png}
     */
    public static void write(Table table, int leadingVariedColumns, String title, Path file) throws IOException {
        Pictures.write(
                table, leadingVariedColumns, title, file, Pictures.Contents.CHOSEN_MEASURES, SheetOptions.defaults());
    }
}
