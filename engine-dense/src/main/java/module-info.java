/** Block methods. */
module org.transiq.dense {
    requires transitive org.transiq.core;
    requires ejml.core;
    requires ejml.ddense;

    exports org.transiq.dense;
}
