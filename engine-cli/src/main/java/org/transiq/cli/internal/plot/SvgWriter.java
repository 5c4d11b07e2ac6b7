package org.transiq.cli.internal.plot;

import java.awt.Graphics2D;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Writes a picture as SVG, with its text as text. */
final class SvgWriter {
    private static final int DECIMALS = 2;

    private SvgWriter() {}

    static void write(int width, int height, Consumer<Graphics2D> picture, Writer out) throws IOException {
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(newDocument());
        context.setComment(null);
        context.setPrecision(DECIMALS);
        SVGGraphics2D graphics = new SVGGraphics2D(context, false);
        picture.accept(graphics);
        Element root = graphics.getRoot();
        root.setAttribute("font-family", "sans-serif");
        root.setAttribute("width", Integer.toString(width));
        root.setAttribute("height", Integer.toString(height));
        root.setAttribute("viewBox", "0 0 " + width + " " + height);
        StringWriter text = new StringWriter();
        graphics.stream(root, text, false, false);
        // Batik points to a DTD on the web.
        out.write(text.toString().replaceFirst("<!DOCTYPE[^>]*>\\s*", ""));
    }

    private static Document newDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
