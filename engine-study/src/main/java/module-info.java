/** Requests and parameter studies. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.transiq.study {
    requires transitive org.transiq.formats;
    requires transitive org.transiq.models;
    requires com.fasterxml.jackson.core;

    exports org.transiq.study;
    exports org.transiq.study.internal.request to
            org.transiq.cli,
            org.transiq.spark;
    exports org.transiq.study.internal.run to
            org.transiq.cli,
            org.transiq.spark;
    exports org.transiq.study.internal.store to
            org.transiq.spark;
}
