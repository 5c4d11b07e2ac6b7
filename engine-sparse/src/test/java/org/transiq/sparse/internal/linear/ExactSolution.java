package org.transiq.sparse.internal.linear;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Plain Gaussian elimination in many digits, which shares nothing with the solvers. */
final class ExactSolution {
    private ExactSolution() {}

    /** Solves x M = source or M x = source, where M is the leaks less the generator with the rates times a factor. */
    static double[] of(Graph graph, double[] rates, double factor, double[] leaks, double[] source, boolean forward) {
        MathContext digits = new MathContext(factor > 1e30 ? 330 : 100);
        int size = graph.size;
        BigDecimal[][] rows = new BigDecimal[size][size + 1];
        for (int i = 0; i < size; i++) {
            Arrays.fill(rows[i], BigDecimal.ZERO);
            rows[i][i] = new BigDecimal(leaks[i]);
            rows[i][size] = new BigDecimal(source[i]);
        }
        for (int from = 0; from < size; from++) {
            for (int edge = graph.starts[from]; edge < graph.starts[from + 1]; edge++) {
                BigDecimal rate = new BigDecimal(rates[graph.labels[edge]]).multiply(new BigDecimal(factor));
                int row = forward ? graph.ends[edge] : from;
                int column = forward ? from : graph.ends[edge];
                rows[from][from] = rows[from][from].add(rate);
                rows[row][column] = rows[row][column].subtract(rate);
            }
        }
        for (int pivot = 0; pivot < size; pivot++) {
            for (int i = pivot + 1; i < size; i++) {
                if (rows[i][pivot].signum() != 0) {
                    subtract(rows[i], rows[i][pivot].divide(rows[pivot][pivot], digits), rows[pivot], pivot, digits);
                }
            }
        }
        double[] solution = new double[size];
        for (int pivot = size - 1; pivot >= 0; pivot--) {
            BigDecimal value = rows[pivot][size].divide(rows[pivot][pivot], digits);
            solution[pivot] = value.doubleValue();
            for (int i = 0; i < pivot; i++) {
                if (rows[i][pivot].signum() != 0) {
                    rows[i][size] = rows[i][size].subtract(rows[i][pivot].multiply(value), digits);
                }
            }
        }
        return solution;
    }

    private static void subtract(
            BigDecimal[] row, BigDecimal times, BigDecimal[] other, int pivot, MathContext digits) {
        for (int j = pivot + 1; j < row.length; j++) {
            if (other[j].signum() != 0) {
                row[j] = row[j].subtract(times.multiply(other[j]), digits);
            }
        }
    }
}
