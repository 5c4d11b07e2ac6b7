package org.transiq.cli.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.transiq.cli.internal.plot.CurveSet.Group;
import org.transiq.cli.internal.plot.Figure.Trace;
import org.transiq.cli.plot.Plot;
import org.transiq.core.Accuracy;
import org.transiq.core.Numbers;
import org.transiq.core.Statistics;
import org.transiq.core.Table;
import org.w3c.dom.Document;

class PlotTest {
    @TempDir
    Path directory;

    @Test
    void aRunHasAPanelForEachKindAndALogAxisForLosses() {
        Figure figure = Figure.of(
                table(
                        "t,occupancy1,loss_switch,occupancy2,loss2,delay_mean,delay_variance",
                        "0,1,1,1,1,1,1",
                        "1,2,2,2,2,2,2"),
                0);
        assertThat(figure.curves().axis()).isEqualTo("t");
        assertThat(names(figure))
                .containsExactly("occupancy1 occupancy2", "loss_switch loss2", "delay_mean", "delay_variance");
        assertThat(figure.panels()).extracting(Figure.Panel::logarithmic).containsExactly(false, true, false, false);
    }

    @Test
    void aStudyHasACurveForEachPoint() {
        CurveSet curves = CurveSet.of(table("low,t,y", "4,0,1", "4,1,2", "8,0,3", "8,1,4"), 1);
        assertThat(curves.axis()).isEqualTo("t");
        assertThat(curves.legend()).isEqualTo("low");
        assertThat(curves.groups()).extracting(Group::label).containsExactly("4", "8");
    }

    @Test
    void aStudyWithOneRowForEachPointIsDrawnAgainstAParameter() {
        Figure figure = Figure.of(
                table(
                        "a,b,product,n,loss,loss_at",
                        "1,2,2,0,0,0",
                        "2,2,4,0,0,0",
                        "3,2,6,0,0,0",
                        "1,5,5,0,0,0",
                        "2,5,10,0,0,0",
                        "3,5,15,0,0,0"),
                3);
        assertThat(figure.curves().axis()).isEqualTo("a");
        assertThat(figure.curves().legend()).isEqualTo("b");
        assertThat(names(figure)).containsExactly("n", "loss", "loss_at");
        assertThat(figure.panels().get(2).logarithmic()).isFalse();
    }

    @Test
    void tailsAreDrawnAgainstTheDuration() {
        CurveSet curves = CurveSet.of(table("t,x,tail", "0,1,0.5", "0,2,0.1", "5,1,0.6", "5,2,0.2"), 0);
        assertThat(List.of(curves.axis(), curves.legend())).containsExactly("x", "t");
    }

    @Test
    void halfWidthsAndQuantilesSurroundTheirMeasure() {
        Figure figure = Figure.of(
                table(
                        "instant,index_mean,index_low,index_high,queue_mean,queue_halfwidth",
                        "t1,5,1,9,50,2",
                        "t2,6,2,9,40,3"),
                0);
        assertThat(figure.curves().categories()).containsExactly("t1", "t2");
        assertThat(names(figure)).containsExactly("index_mean", "queue_mean");
        assertThat(figure.panels().get(1).traces().get(0).bounds())
                .extracting(bound -> bound.applyAsDouble(1))
                .containsExactly(37.0, 43.0);
    }

    @Test
    void manyPointsAreSampledAndDoNotSwellTheLegend() {
        Table.Builder study = Table.builder(List.of("p", "t", "y"));
        IntStream.range(0, 5000).forEach(point -> study.addAll(point, 0, 0, point, 1, point));
        Figure figure = Figure.of(study.build(Accuracy.EXACT, Statistics.NONE), 1);
        assertThat(figure.curves().groups())
                .hasSize(200)
                .extracting(Group::label)
                .startsWith("0")
                .endsWith("4999");
        assertThat(new FigurePainter(figure).height()).isLessThan(500);
    }

    @Test
    void namesStayTextInSvg() throws Exception {
        String name = "<script>a&b</script>";
        Path file = directory.resolve("plot.svg");
        Plot.write(table("t," + name, "0,1", "1,2"), 0, "\"title\"\u0001]]>", file);
        Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
        assertThat(svg.getElementsByTagName("script").getLength()).isZero();
        assertThat(svg.getDocumentElement().getTextContent()).contains(name, "\"title\" ]]>");
    }

    @Test
    void awkwardValuesStillGiveAPicture() throws IOException {
        Path file = directory.resolve("plot.png");
        for (Table table : List.of(
                table(
                        "t,loss,gone,flat,huge,tiny",
                        "0,0,NaN,1.6,1e308,1e-320",
                        "1e-200,0,Infinity,1.6000000000000003,-1,0"),
                table("t,loss,y", "0,1e-300,1e140", "1e300,1e-320,-1e-140"),
                table("occupancy1,occupancy2,loss", "1,2,1e-30"),
                table("property,value", "a,0.5", "b,Infinity", "c,true"),
                table("capacity,loss", "5,0.1", "Infinity,0"))) {
            Plot.write(table, table.columns().contains("capacity") ? 1 : 0, "title", file);
            assertThat(count(file, 0x0072B2)).isGreaterThan(40);
        }
    }

    @Test
    void aSmallerLossHasAShorterBar() throws IOException {
        Path file = directory.resolve("plot.png");
        Plot.write(table("loss1,loss2", "1e-2,1e-5"), 0, "", file);
        assertThat(count(file, 0xD55E00)).isLessThan(count(file, 0x0072B2) / 10);
    }

    @Test
    void refusesOtherFormats() {
        assertThatThrownBy(() -> Plot.requireWritable(directory.resolve("plot.pdf")))
                .hasMessageContaining(".svg or .png");
    }

    private static long count(Path file, int colour) throws IOException {
        BufferedImage image = ImageIO.read(file.toFile());
        int[] pixels = image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        return IntStream.of(pixels)
                .filter(pixel -> (pixel & 0xFFFFFF) == colour)
                .count();
    }

    private static List<String> names(Figure figure) {
        return figure.panels().stream()
                .map(panel -> panel.traces().stream().map(Trace::name).collect(Collectors.joining(" ")))
                .toList();
    }

    private static Table table(String header, String... rows) {
        Table.Builder builder = Table.builder(List.of(header.split(",", -1)));
        for (String cell : String.join(",", rows).split(",", -1)) {
            Numbers.parse(cell).ifPresentOrElse(builder::add, () -> {
                if (cell.equals("NaN")) {
                    builder.add(Double.NaN);
                } else {
                    builder.add(cell);
                }
            });
        }
        return builder.build(Accuracy.EXACT, Statistics.NONE);
    }
}
