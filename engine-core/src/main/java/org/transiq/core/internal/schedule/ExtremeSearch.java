package org.transiq.core.internal.schedule;

/**
 * Closes in on the extreme of a computed curve from both sides. It cuts the span into cells, and keeps halving the one
 * whose enclosure reaches furthest beyond the best value seen.
 */
final class ExtremeSearch {
    private static final int MOST_CELLS = 256;

    /** A bound this close to the extreme costs a solver nothing. */
    private static final double SLACK_OF_BOUND = 1e-3;

    private static final ThreadLocal<ExtremeSearch> OF_THREAD = ThreadLocal.withInitial(ExtremeSearch::new);

    private final double[] starts = new double[MOST_CELLS];
    private final double[] ends = new double[MOST_CELLS];
    private final double[] bounds = new double[MOST_CELLS];
    private final double[] range = new double[2];

    private ExtremeSearch() {}

    /** See {@link Curve#extreme}. */
    static double of(Curve curve, double from, double to, int sign, boolean proved) {
        return OF_THREAD.get().search(curve, from, to, sign, proved);
    }

    private double search(Curve curve, double from, double to, int sign, boolean proved) {
        double seen = Math.max(sign * curve.at(from), sign * curve.at(Double.isFinite(to) ? to : from));
        set(0, curve, from, to, sign);
        for (int cells = 1; ; cells++) {
            int top = top(cells);
            double cut = cut(curve, starts[top], ends[top]);
            if (cells == MOST_CELLS
                    || !(bounds[top] > seen + (proved ? SLACK_OF_BOUND * Math.abs(seen) : 0))
                    || !(cut > starts[top] && cut <= ends[top])) {
                return proved ? Math.max(seen, bounds[top]) : seen;
            }
            seen = Math.max(seen, Math.max(sign * curve.at(cut), sign * curve.at(Math.nextDown(cut))));
            set(cells, curve, cut, ends[top], sign);
            set(top, curve, starts[top], Math.nextDown(cut), sign);
        }
    }

    private int top(int cells) {
        int top = 0;
        for (int cell = 1; cell < cells; cell++) {
            boolean wider = ends[cell] - starts[cell] > ends[top] - starts[top];
            top = bounds[cell] > bounds[top] || (bounds[cell] == bounds[top] && wider) ? cell : top;
        }
        return top;
    }

    /** Returns a break near the middle, or else the middle. */
    private static double cut(Curve curve, double from, double to) {
        double middle = Double.isFinite(to) ? from + (to - from) / 2 : from + Math.max(1, Math.abs(from));
        double next = curve.nextBreak(middle);
        if (next <= to && Double.isFinite(next)) {
            return next;
        }
        double previous = curve.previousBreak(Math.nextUp(middle));
        return previous > from ? previous : middle;
    }

    private void set(int cell, Curve curve, double from, double to, int sign) {
        starts[cell] = from;
        ends[cell] = to;
        curve.enclose(from, to, range);
        double bound = sign > 0 ? range[1] : -range[0];
        bounds[cell] = Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
    }
}
