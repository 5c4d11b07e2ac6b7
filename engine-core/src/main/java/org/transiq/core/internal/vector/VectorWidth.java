package org.transiq.core.internal.vector;

import jdk.incubator.vector.VectorShape;

/** Asks for the processor's vector shape, which leaves the rest of the Vector API unloaded. */
final class VectorWidth {
    private VectorWidth() {}

    static int lanes() {
        VectorWidth.class.getModule().addReads(VectorSupport.vectorModule().orElseThrow());
        return Math.max(1, VectorShape.preferredShape().vectorBitSize() / Double.SIZE);
    }
}
