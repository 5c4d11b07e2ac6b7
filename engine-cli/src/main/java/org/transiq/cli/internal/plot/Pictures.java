package org.transiq.cli.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.formats.AtomicFile;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.BinaryFiles;
import org.transiq.models.erlang.Staffing;

/** Draws a result table, with a panel for each kind of measure and a curve for each point. It needs no display. */
public final class Pictures {
    private static final double PIXELS_PER_UNIT = 1.5;
    private static final int MOST_NOTES = 3;

    private Pictures() {}

    /** What a table holds. */
    public enum Contents {
        /** Measures, of which those that are 0 throughout are only named. */
        MEASURES,
        /** Measures that are all drawn. */
        CHOSEN_MEASURES,
        /** A distribution: perhaps the time, then variables, and last their probability. */
        DISTRIBUTION
    }

    /** Throws {@link InputException} if no picture could be written there. Call it before long work. */
    public static void requireWritable(Path file) {
        if (!hasExtension(file, ".svg") && !hasExtension(file, ".png")) {
            throw new InputException("cannot tell the format of the plot " + file + "; end its name with .svg or .png");
        }
        AtomicFile.requireWritable(file);
        if (System.getProperty("java.awt.headless") == null) {
            System.setProperty("java.awt.headless", "true");
        }
        try {
            Lettering.requireFonts();
        } catch (RuntimeException | LinkageError | InternalError e) {
            throw new InputException(
                    "--plot needs a Java runtime with its desktop module, and a font; on Debian or Ubuntu install"
                            + " default-jre, fontconfig and fonts-dejavu-core, or write the table with --out",
                    e);
        }
    }

    /**
     * Writes a picture, whole or not at all, and returns a note on each label that the font cannot draw.
     *
     * @param clock if it has a time unit, the axis of time shows clock times
     */
    public static List<String> write(
            Table table, int leadingVariedColumns, String title, Path file, Contents contents, SheetOptions clock)
            throws IOException {
        requireWritable(file);
        Painter painter =
                switch (contents) {
                    case MEASURES ->
                        new FigurePainter(Figure.of(table, leadingVariedColumns).withoutZeros(table.rowCount()));
                    case CHOSEN_MEASURES -> new FigurePainter(Figure.of(table, leadingVariedColumns));
                    case DISTRIBUTION -> new DistributionPainter(table, leadingVariedColumns);
                };
        return write(table, painter, title, file, clock);
    }

    /**
     * Draws the calls, the agents and the service level of a {@link Staffing}'s table, and returns notes likewise.
     *
     * @param goal the service level to draw a line at; NaN for none
     */
    public static List<String> writeStaffing(
            Table table, List<Staffing.Interval> intervals, double goal, String title, Path file) throws IOException {
        requireWritable(file);
        return write(
                table,
                new StaffingPainter(table, intervals, goal),
                title,
                file,
                SheetOptions.defaults().withTimeUnit("s"));
    }

    private static List<String> write(Table table, Painter painter, String title, Path file, SheetOptions clock)
            throws IOException {
        Consumer<Graphics2D> picture = graphics -> paint(graphics, title, painter, clock);
        if (hasExtension(file, ".svg")) {
            AtomicFile.write(file, out -> SvgWriter.write(painter.width(), painter.height(), picture, out));
        } else {
            BinaryFiles.write(file, out -> writePng(painter, picture, out));
        }
        Stream<String> cells = IntStream.range(0, table.rowCount())
                .boxed()
                .flatMap(row -> IntStream.range(0, table.columns().size())
                        .filter(column -> table.isText(row, column))
                        .mapToObj(column -> table.text(row, column)));
        return Stream.of(Stream.of(title), table.columns().stream(), cells)
                .flatMap(labels -> labels)
                .distinct()
                .filter(label -> !Lettering.canDraw(label))
                .limit(MOST_NOTES)
                .map(label -> "the font cannot draw all of '" + label + "' in " + file
                        + "; install one that can, such as Noto")
                .toList();
    }

    private static void paint(Graphics2D graphics, String title, Painter painter, SheetOptions clock) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, painter.width(), painter.height());
        String heading = Lettering.fitted(title, Lettering.HEADING, painter.width() - 2 * Painter.MARGIN);
        Lettering.write(graphics, heading, Lettering.HEADING, Painter.MARGIN, Painter.TITLE_HEIGHT - 10);
        painter.paint(graphics, clock);
    }

    private static void writePng(Painter painter, Consumer<Graphics2D> picture, OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(
                (int) (PIXELS_PER_UNIT * painter.width()),
                (int) (PIXELS_PER_UNIT * painter.height()),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
        picture.accept(graphics);
        graphics.dispose();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
