/** Schedules, options, tables and exceptions. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.transiq.core {
    requires static transitive org.jspecify;
    requires static jdk.management;

    exports org.transiq.core;
    exports org.transiq.core.internal to
            org.transiq.sparse,
            org.transiq.dense,
            org.transiq.models,
            org.transiq.formats,
            org.transiq.study;
    exports org.transiq.core.internal.budget to
            org.transiq.sparse,
            org.transiq.models,
            org.transiq.formats;
    exports org.transiq.core.internal.method to
            org.transiq.sparse;
    exports org.transiq.core.internal.poisson to
            org.transiq.models;
    exports org.transiq.core.internal.schedule to
            org.transiq.sparse,
            org.transiq.models,
            org.transiq.formats;
    exports org.transiq.core.internal.sweep to
            org.transiq.sparse;
    exports org.transiq.core.internal.vector to
            org.transiq.sparse;
}
