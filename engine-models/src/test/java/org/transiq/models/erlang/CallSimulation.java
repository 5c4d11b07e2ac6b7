package org.transiq.models.erlang;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.transiq.models.erlang.Staffing.Interval;

/** Follows each caller of a forecast, and estimates the four measures of the report for each interval. */
final class CallSimulation {
    private final List<Interval> rows;
    private final double target;
    private final double theta;
    private final SplittableRandom random;
    private final int days;
    private final double[][] sums;
    private final double[][] squares;

    private static final class Caller {
        int row;
        double arrived;
        boolean counted;
    }

    CallSimulation(List<Interval> rows, double target, double patience, long seed, int days) {
        this.rows = rows;
        this.target = target;
        this.days = days;
        theta = patience > 0 ? 1 / patience : 0;
        random = new SplittableRandom(seed);
        sums = new double[rows.size()][4];
        squares = new double[rows.size()][4];
        for (int day = 0; day < days; day++) {
            double[][] totals = day();
            for (int row = 0; row < rows.size(); row++) {
                for (int measure = 0; measure < 4; measure++) {
                    Interval interval = rows.get(row);
                    double value = totals[row][measure]
                            / (measure < 3 ? interval.calls() : interval.agents() * interval.length());
                    sums[row][measure] += value;
                    squares[row][measure] += value * value;
                }
            }
        }
    }

    double mean(int row, int measure) {
        return sums[row][measure] / days;
    }

    double standardError(int row, int measure) {
        return Math.sqrt(Math.max(0, squares[row][measure] / days - Math.pow(mean(row, measure), 2)) / days);
    }

    private double[][] day() {
        double[][] totals = new double[rows.size()][4];
        List<Caller> line = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            Interval interval = rows.get(row);
            double end = interval.start() + interval.length();
            follow(line, row, interval.start(), end, true, totals);
            follow(line, row, end, row + 1 < rows.size() ? rows.get(row + 1).start() : Double.MAX_VALUE, false, totals);
        }
        return totals;
    }

    private void follow(List<Caller> line, int row, double from, double to, boolean open, double[][] totals) {
        Interval interval = rows.get(row);
        double lambda = open ? interval.calls() / interval.length() : 0;
        for (double now = from; now < to; ) {
            int busy = Math.min(line.size(), interval.agents());
            for (Caller caller : line.subList(0, busy)) {
                count(caller, now, true, totals);
            }
            double service = busy / interval.handling();
            double rate = lambda + service + (line.size() - busy) * theta;
            double next = Math.min(to, now + random.nextExponential() / rate);
            totals[row][3] += open ? busy * (next - now) : 0;
            now = next;
            double event = random.nextDouble() * rate;
            if (now < to && event < lambda) {
                Caller caller = new Caller();
                caller.row = row;
                caller.arrived = now;
                line.add(caller);
            } else if (now < to) {
                int place = event < lambda + service ? random.nextInt(busy) : random.nextInt(busy, line.size());
                count(line.remove(place), now, false, totals);
            }
        }
    }

    private void count(Caller caller, double now, boolean served, double[][] totals) {
        if (!caller.counted) {
            caller.counted = true;
            totals[caller.row][0] += served && now - caller.arrived < target ? 1 : 0;
            totals[caller.row][1] += served ? 0 : 1;
            totals[caller.row][2] += now - caller.arrived;
        }
    }
}
