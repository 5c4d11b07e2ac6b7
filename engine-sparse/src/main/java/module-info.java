/** The model builder, the kernel and the solvers. */
module org.transiq.sparse {
    requires transitive org.transiq.core;
    requires org.agrona;

    exports org.transiq.sparse;
    exports org.transiq.sparse.family;
}
