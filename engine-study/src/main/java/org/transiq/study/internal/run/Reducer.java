package org.transiq.study.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.Table;
import org.transiq.study.Analysis;
import org.transiq.study.Reduction;
import org.transiq.study.internal.request.Option;

/** Applies a {@link Reduction} to tables whose first column is time. Immutable. */
final class Reducer {
    private static final String HALFWIDTH = "_halfwidth";

    private final Reduction reduction;
    private final Analysis analysis;

    Reducer(Reduction reduction, Analysis analysis, boolean simulatesCycles) {
        this.reduction = reduction;
        this.analysis = analysis;
        if (simulatesCycles || !Option.REDUCE.analyses().contains(analysis)) {
            throw new InputException("Study.withReduction needs rows over time, and " + analysis
                    + (simulatesCycles ? " with Request.withCycles" : "")
                    + " has none; it is for run, passage and simulate with Request.withRuns");
        }
    }

    Table reduce(Table table) {
        if (table.rowCount() == 0 || table.isText(0, 0)) {
            throw new InputException("Study.withReduction needs rows over time, and this " + analysis + " has none");
        }
        // A passage has a row for each duration or level at each time, so its series are interleaved.
        int firstMeasure = analysis == Analysis.PASSAGE
                        && List.of("x", "q").contains(table.columns().get(1))
                ? 2
                : 1;
        int stride = 1;
        while (stride < table.rowCount() && table.number(stride, 0) == table.number(0, 0)) {
            stride++;
        }
        Table.Builder reduced = Table.builder(columns(table, firstMeasure));
        for (int first = 0; first < stride; first++) {
            Series series = new Series(table, first, stride);
            for (int column = 1; column < table.columns().size(); column++) {
                if (column < firstMeasure) {
                    reduced.add(table, first, column);
                } else {
                    add(reduced, series, column);
                }
            }
        }
        return reduced.build(table.accuracy(), table.statistics());
    }

    private List<String> columns(Table table, int firstMeasure) {
        List<String> columns = new ArrayList<>();
        for (int column = 1; column < table.columns().size(); column++) {
            String name = table.columns().get(column);
            columns.add(name);
            if (column >= firstMeasure && isExtreme() && !isHalfwidth(table, column)) {
                String time = name + "_at";
                columns.add(table.columns().contains(time) ? "time." + time : time);
            }
        }
        return columns;
    }

    private void add(Table.Builder reduced, Series series, int column) {
        Table table = series.table();
        if (!isExtreme()) {
            reduced.add(reduction == Reduction.MEAN ? series.mean(column) : table.number(series.last(), column));
            return;
        }
        int sign = reduction == Reduction.MAX ? 1 : -1;
        if (isHalfwidth(table, column)) {
            reduced.add(table, series.greatest(column - 1, sign), column);
        } else {
            int row = series.greatest(column, sign);
            reduced.add(table, row, column).add(table, row, 0);
        }
    }

    private boolean isExtreme() {
        return reduction == Reduction.MAX || reduction == Reduction.MIN;
    }

    /** A half-width belongs to the estimate before it, and so is read where that has its extreme. */
    private boolean isHalfwidth(Table table, int column) {
        return analysis == Analysis.SIMULATE
                && table.columns().get(column).equals(table.columns().get(column - 1) + HALFWIDTH);
    }

    private record Series(Table table, int first, int stride) {
        int last() {
            return table.rowCount() - stride + first;
        }

        /** Returns the first row in which sign times the value is greatest, passing over undefined values. */
        int greatest(int column, int sign) {
            int best = first;
            for (int row = first; row <= last(); row += stride) {
                double leading = table.number(best, column);
                if (Double.isNaN(leading) || sign * table.number(row, column) > sign * leading) {
                    best = row;
                }
            }
            return best;
        }

        double mean(int column) {
            boolean continuous = table.columns().get(0).equals("t") && first < last();
            double sum = 0;
            double weights = 0;
            for (int row = first; row <= last(); row += stride) {
                double weight = continuous
                        ? table.number(Math.min(row + stride, last()), 0)
                                - table.number(Math.max(row - stride, first), 0)
                        : 1;
                sum += weight * table.number(row, column);
                weights += weight;
            }
            return sum / weights;
        }
    }
}
