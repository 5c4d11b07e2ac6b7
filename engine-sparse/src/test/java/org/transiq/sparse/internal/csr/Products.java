package org.transiq.sparse.internal.csr;

import java.util.Arrays;
import org.transiq.core.internal.sweep.Layout;

/** Gives tests a product by the loops of their choice, whatever the JIT compiler has done so far. */
public final class Products {
    private Products() {}

    /** Returns x + scale · A x, with every curve at 1. */
    public static double[] of(RateMatrix matrix, double scale, double[] x, boolean vector) {
        CompiledMatrix compiled = CompiledMatrix.of(matrix);
        double[] factors = new double[matrix.terms().curves().size()];
        Arrays.fill(factors, 1);
        double[] table = new double[compiled.tableSize()];
        Arrays.setAll(table, slot -> matrix.terms().value(compiled.rateOfSlot(slot), factors));
        Layout layout = Layout.of(matrix.size());
        double[] in = layout.pad(x);
        double[] out = layout.newVector();
        for (CompiledMatrix.Code code : compiled.codes()) {
            FormLoop loop = code.loop();
            boolean asVectors = vector && loop != Form.ROWS.loop();
            int end = code.ends()[layout.blocks() - 1];
            loop.apply(asVectors, code.words(), 0, end, table, scale, in, in, out, 0, layout.index(layout.blocks()));
        }
        return layout.unpad(out);
    }
}
