package org.transiq.dense;

import java.util.Random;
import java.util.stream.DoubleStream;

/** Random matrices of rates. A cycle through all phases keeps the square ones irreducible. */
final class RandomRates {
    private RandomRates() {}

    static double[][] matrix(Random random, int height, int width, double scale) {
        double[][] matrix = new double[height][width];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                boolean present = column == (row + 1) % width || random.nextBoolean();
                matrix[row][column] = present ? scale * (0.05 + random.nextDouble()) / width : 0;
            }
        }
        return matrix;
    }

    /** Returns a matrix whose diagonal cancels its other entries and the rows of some further matrices. */
    static double[][] local(Random random, int phases, double[][]... leaving) {
        double[][] local = matrix(random, phases, phases, 1);
        for (int row = 0; row < phases; row++) {
            local[row][row] = 0;
            double total = DoubleStream.of(local[row]).sum();
            for (double[][] matrix : leaving) {
                total += DoubleStream.of(matrix[row]).sum();
            }
            local[row][row] = -total;
        }
        return local;
    }
}
