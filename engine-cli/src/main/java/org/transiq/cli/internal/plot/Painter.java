package org.transiq.cli.internal.plot;

import java.awt.Graphics2D;
import org.transiq.formats.SheetOptions;

/** Paints a whole picture below its title. */
interface Painter {
    int MARGIN = 14;
    int TITLE_HEIGHT = 36;

    int width();

    int height();

    void paint(Graphics2D graphics, SheetOptions clock);
}
