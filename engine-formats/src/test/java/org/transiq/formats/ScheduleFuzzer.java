package org.transiq.formats;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.transiq.core.Options;
import org.transiq.core.Schedule;
import org.transiq.core.Value;
import org.transiq.formats.internal.sheet.ForecastReader;

/** Feeds the same bytes to the parser of schedules and to the readers of schedule and point files. */
public final class ScheduleFuzzer {
    private static final List<String> NAMES = List.of("lambda", "servers", "mu", "N", "n");

    private ScheduleFuzzer() {}

    public static void fuzzerTestOneInput(byte[] data) {
        InputFile file = new InputFile("fuzz.csv", data);
        SheetOptions minutes = SheetOptions.defaults().withTimeUnit("min");
        Fuzzing.tolerate(() -> use(Value.parse(new String(data, StandardCharsets.UTF_8))));
        Fuzzing.tolerate(() -> ScheduleFile.read(file, NAMES, minutes, Options.defaults())
                .asMap()
                .values()
                .forEach(ScheduleFuzzer::use));
        Fuzzing.tolerate(() -> new ForecastReader(file, Map.of(), 0, true, SheetOptions.defaults(), Options.defaults())
                .read((label, start, length, calls, handling, agents) -> {
                    if (!(length > 0 && calls >= 0 && handling > 0 && agents >= 0)) {
                        throw new AssertionError(label + " makes no sense");
                    }
                    return label;
                }));
        Fuzzing.tolerate(() -> {
            PointsFile points = PointsFile.read(file, NAMES);
            IntStream.range(0, points.size()).forEach(points::point);
        });
    }

    private static void use(Value value) {
        if (!Value.parse(value.toString()).toString().equals(value.toString())) {
            throw new AssertionError(value + " does not read back");
        }
        Schedule schedule = value.schedule();
        schedule.lowest(0, Double.POSITIVE_INFINITY);
        schedule.highest(0, 100);
        for (double time : new double[] {0, 1, 1e6}) {
            if (Double.isNaN(schedule.at(time)) || !(schedule.nextBreak(time) > time)) {
                throw new AssertionError(schedule + " has no value, or no later break, at " + time);
            }
        }
    }
}
