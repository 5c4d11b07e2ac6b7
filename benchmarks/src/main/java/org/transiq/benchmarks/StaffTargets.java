package org.transiq.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.LocalDateTime;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report and the plan for a week of quarter hours with 250 agents at the peak, as whole processes. */
final class StaffTargets {
    private static final int QUARTERS_PER_DAY = 96;
    private static final int WEEK = 7 * QUARTERS_PER_DAY;

    private StaffTargets() {}

    static void run() {
        String report = "./transiq staff --target 20s --patience 3min ";
        String week = forecast(WEEK);
        String tenWeeks = forecast(10 * WEEK);
        String rates = file(
                "t,lambda,mu,servers",
                WEEK,
                i -> 15 * i + "," + calls(i) / 15.0 + "," + 60.0 / handling(i) + "," + agents(i));
        String run = " run erlang --schedule " + rates + " -p theta=" + 1 / 3.0 + " -p target=" + 1 / 3.0 + " --until "
                + 15 * WEEK;
        double busy = lastRow("./transiq" + run + " --every " + 15 * WEEK + " --measure average(occupancy)", 1)
                - lastRow("./transiq" + run + " --every " + 15 * WEEK + " --measure average(queue)", 1);
        Report.requireAgreement("the busy agents", lastRow(report + week, 2) * lastRow(report + week, 6), busy, 1e-8);

        String baseline = System.getenv().getOrDefault("TRANSIQ_BASELINE", "./transiq");
        double[] seconds = Timing.best(
                5,
                () -> lastRow(report + week, 1),
                () -> lastRow(baseline + run + " --every 15", 1),
                () -> lastRow(report + week + " --goal 0.8", 1),
                () -> lastRow(report + tenWeeks, 1));
        Report.figure("the report on a week", seconds[0], "s");
        Report.figure("  run erlang with service_level at its instants, by " + baseline, seconds[1] / seconds[0], "x");
        Report.atMost("  the plan", seconds[2] / seconds[0], 10);
        Report.atMost("  the report on ten weeks", seconds[3] / seconds[0], 12);
    }

    private static double lastRow(String command, int column) {
        List<String> rows =
                Processes.run(List.of(command.split(" ", -1))).lines().toList();
        return Double.parseDouble(rows.get(rows.size() - 1).split(",", -1)[column]);
    }

    private static int calls(int quarter) {
        double hour = quarter % QUARTERS_PER_DAY / 4.0;
        double peaks = Math.exp(-Math.pow((hour - 10.5) / 2.5, 2)) + 0.8 * Math.exp(-Math.pow((hour - 15.5) / 3, 2));
        return (int) ((18 + 680 * peaks) * (quarter % WEEK / QUARTERS_PER_DAY < 5 ? 1 : 0.4));
    }

    private static int handling(int quarter) {
        return 270 + quarter * 17 % 41;
    }

    private static int agents(int quarter) {
        double load = calls(quarter) * handling(quarter) / 900.0;
        return (int) (load + Math.sqrt(load) + 1);
    }

    private static String forecast(int quarters) {
        LocalDateTime monday = LocalDateTime.of(2026, 3, 2, 0, 0);
        return file(
                "Start,Calls,AHT,Agents",
                quarters,
                i -> monday.plusMinutes(15L * i) + "," + calls(i) + "," + handling(i) + "," + agents(i));
    }

    private static String file(String header, int rows, IntFunction<String> row) {
        try {
            List<String> lines = Stream.concat(
                            Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                    .toList();
            return Files.write(Processes.temporaryFile(".csv"), lines).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
