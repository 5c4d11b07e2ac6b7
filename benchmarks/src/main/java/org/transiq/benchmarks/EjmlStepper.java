package org.transiq.benchmarks;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.transiq.core.Schedule;
import org.transiq.sparse.Chain;

/** Classical RK4 on EJML's sparse product, with array loops for the rest. */
final class EjmlStepper implements Stepper {
    private static final double[] STAGE_TIMES = {0, 0.5, 0.5, 1};
    private static final double[] WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    private final DMatrixSparseCSC generator;
    private final double[] start;
    private final double[] change;
    private final Optional<Schedule> wave;

    /** With a wave, the rates are interpolated between two times, which is exact as they are linear in it. */
    EjmlStepper(Chain chain, Map<String, Schedule> waves) {
        wave = waves.values().stream().findFirst();
        Chain varying = chain.withSchedules(waves);
        generator = generator(varying, 0);
        start = generator.nz_values.clone();
        change = wave.isPresent() ? generator(varying, 1).nz_values : new double[0];
        Arrays.setAll(
                change,
                i -> (change[i] - start[i])
                        / (wave.orElseThrow().at(1) - wave.orElseThrow().at(0)));
    }

    private static DMatrixSparseCSC generator(Chain chain, double time) {
        int size = chain.size();
        DMatrixSparseTriplet entries =
                new DMatrixSparseTriplet(size, size, Math.toIntExact(chain.transitionCount() + size));
        double[] exit = new double[size];
        chain.forEachTransition(time, (source, target, rate) -> {
            entries.addItem(source, target, rate);
            exit[source] += rate;
        });
        for (int state = 0; state < size; state++) {
            entries.addItem(state, state, -exit[state]);
        }
        DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(size, size));
        matrix.sortIndices(null);
        return matrix;
    }

    @Override
    public Lap run(double h, int steps) {
        int size = generator.numRows;
        double[] p = new double[size];
        double[] sum = new double[size];
        double[] stage = new double[size];
        double[] slope = new double[size];
        Arrays.fill(p, 1.0 / size);
        long began = System.nanoTime();
        for (int step = 0; step < steps; step++) {
            for (int s = 0; s < 4; s++) {
                setRates((step + STAGE_TIMES[s]) * h);
                MatrixVectorMult_DSCC.mult(s == 0 ? p : stage, 0, generator, slope, 0);
                addScaled(s == 3 ? p : sum, s == 0 ? p : sum, h * WEIGHTS[s], slope);
                if (s < 3) {
                    addScaled(stage, p, h * STAGE_TIMES[s + 1], slope);
                }
            }
        }
        return new Lap((System.nanoTime() - began) * 1e-9 / steps, Stepper.checksum(i -> p[i], size));
    }

    private void setRates(double time) {
        if (wave.isPresent()) {
            addScaled(
                    generator.nz_values, start, wave.get().at(time) - wave.get().at(0), change);
        }
    }

    private static void addScaled(double[] result, double[] base, double factor, double[] slope) {
        for (int i = 0; i < result.length; i++) {
            result[i] = base[i] + factor * slope[i];
        }
    }
}
