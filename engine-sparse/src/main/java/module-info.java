/** The model builder, the kernel and the solvers. */
@SuppressWarnings("module") // The modules that it exports to are built later.
module org.transiq.sparse {
    requires transitive org.transiq.core;
    requires org.agrona;

    exports org.transiq.sparse;
    exports org.transiq.sparse.family;
    exports org.transiq.sparse.internal.inside to
            org.transiq.models,
            org.transiq.formats;
    exports org.transiq.sparse.internal.sensitivity to
            org.transiq.models,
            org.transiq.formats;
}
