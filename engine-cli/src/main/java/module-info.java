/** The command line and plots. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.transiq.cli {
    requires transitive org.transiq.study;
    requires info.picocli;
    requires java.desktop;
    requires me.tongfei.progressbar;
    requires org.agrona;
    requires org.apache.xmlgraphics.batik.svggen;
    requires xchart;

    exports org.transiq.cli;
    exports org.transiq.cli.plot;
    exports org.transiq.cli.internal.arguments to
            org.transiq.spark;
    exports org.transiq.cli.internal.terminal to
            org.transiq.spark;
}
