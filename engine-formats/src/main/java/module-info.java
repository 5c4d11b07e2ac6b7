/** Model files, properties, spreadsheets and tables. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.transiq.formats {
    requires transitive org.transiq.sparse;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires org.agrona;
    requires org.antlr.antlr4.runtime;
    requires org.apache.commons.compress;
    requires org.dhatim.fastexcel.reader;

    exports org.transiq.formats;
    exports org.transiq.formats.prism;
    exports org.transiq.formats.internal to
            org.transiq.study,
            org.transiq.cli,
            org.transiq.spark;
    exports org.transiq.formats.internal.question to
            org.transiq.study,
            org.transiq.cli;
    exports org.transiq.formats.internal.sheet to
            org.transiq.study,
            org.transiq.cli;
    exports org.transiq.formats.internal.json to
            org.transiq.study,
            org.transiq.cli;
}
