package org.transiq.cli.plot;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.formats.AtomicFile;

/** Draws a result table, with a panel for each kind of measure and a curve for each point. It needs no display. */
public final class Plot {
    private static final double PIXELS_PER_UNIT = 1.5;

    private Plot() {}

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
     * Writes a picture, whole or not at all.
     *
     * @param leadingVariedColumns how many of the first columns hold a study's varied parameters
     * @param file ends with {@code .svg} or {@code .png}
     */
    public static void write(Table table, int leadingVariedColumns, String title, Path file) throws IOException {
        requireWritable(file);
        FigurePainter painter = new FigurePainter(Figure.of(table, leadingVariedColumns), title);
        try (AtomicFile atomic = AtomicFile.open(file)) {
            if (hasExtension(file, ".svg")) {
                atomic.writer().write(svg(painter));
            } else {
                writePng(painter, atomic.stream());
            }
            atomic.commit();
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    private static String svg(FigurePainter painter) throws IOException {
        VectorGraphics2D graphics = new VectorGraphics2D();
        painter.paint(graphics);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new SVGProcessor()
                .getDocument(graphics.getCommands(), new PageSize(painter.width(), painter.height()))
                .writeTo(bytes);
        // The library counts millimetres, points to a DTD on the web, and leaves fonts to chance.
        return bytes.toString(StandardCharsets.UTF_8)
                .replaceFirst("<!DOCTYPE[^>]*>\\s*", "")
                .replaceFirst(" height=\"[^\"]*\"", " font-size=\"12\" height=\"" + painter.height() + "\"")
                .replaceFirst(" width=\"[^\"]*\"", " width=\"" + painter.width() + "\"")
                .replaceAll("font-family:&quot;[^&]*&quot;", "$0,sans-serif");
    }

    private static void writePng(FigurePainter painter, OutputStream out) throws IOException {
        BufferedImage image = new BufferedImage(
                (int) (PIXELS_PER_UNIT * painter.width()),
                (int) (PIXELS_PER_UNIT * painter.height()),
                BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
        painter.paint(graphics);
        graphics.dispose();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }

    private static boolean hasExtension(Path file, String extension) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
    }
}
