/** The built-in models. */
module org.transiq.models {
    requires transitive org.transiq.sparse;
    requires transitive org.transiq.dense;

    exports org.transiq.models;
    exports org.transiq.models.arrivals;
    exports org.transiq.models.congestion;
    exports org.transiq.models.erlang;
    exports org.transiq.models.feedback;
    exports org.transiq.models.multiserver;
    exports org.transiq.models.slotted;
}
