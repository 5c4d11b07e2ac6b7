package org.transiq.sparse.internal.inside;

/** A scenario whose chain is cut to suit one analysis, so that no other question can be asked of it. */
public interface CutChain {}
