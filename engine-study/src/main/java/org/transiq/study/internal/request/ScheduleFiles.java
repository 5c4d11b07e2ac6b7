package org.transiq.study.internal.request;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.transiq.core.InputException;
import org.transiq.core.Numbers;
import org.transiq.core.Options;
import org.transiq.core.Parameters;
import org.transiq.core.Schedule;
import org.transiq.formats.InputFile;
import org.transiq.formats.ScheduleFile;
import org.transiq.formats.internal.EarlierReadings;

/** Reads the schedule files of a request, and repeats them if it says so. */
final class ScheduleFiles {
    private ScheduleFiles() {}

    /** Returns their columns. A file whose days cannot be read gives none, and its failure is passed on. */
    static Parameters read(Settings request, List<String> known, Options options, Consumer<InputException> unreadable) {
        List<InputFile> files = request.files(Option.SCHEDULE);
        for (Option clock : List.of(Option.TIME_UNIT, Option.TIME_ORIGIN, Option.REPEAT)) {
            if (files.isEmpty() && request.text(clock).isPresent()) {
                throw new InputException(clock.javaName() + " applies only to "
                        + (clock == Option.REPEAT ? "" : "the clock times of ") + "a Request.withScheduleFile file");
            }
        }
        Parameters all = Parameters.none();
        for (InputFile file : files) {
            Parameters read = Parameters.none();
            try {
                read = ScheduleFile.read(file, known, request.sheetOptions(), options);
            } catch (InputException e) {
                if (!EarlierReadings.droppedDays(file, known)) {
                    throw e;
                }
                unreadable.accept(e);
            }
            for (String name : read.asMap().keySet()) {
                if (all.asMap().containsKey(name) || request.parameters().containsKey(name)) {
                    throw new InputException("parameter " + name + " is set twice, once by a column of " + file.name()
                            + "; drop one of the two");
                }
                all = all.with(name, repeated(read.get(name).schedule(), file, request, options));
            }
        }
        return all;
    }

    private static Schedule repeated(Schedule column, InputFile file, Settings request, Options options) {
        double last = 0;
        double longestRow = 0;
        for (double next = column.nextBreak(0); Double.isFinite(next); next = column.nextBreak(next)) {
            longestRow = Math.max(longestRow, next - last);
            last = next;
        }
        OptionalDouble period =
                request.values(Option.REPEAT).mapToDouble(OptionValue::positive).findAny();
        if (period.isPresent() && last >= period.getAsDouble() && column.constantFrom() > period.getAsDouble()) {
            throw new InputException(file.name() + " has a row at time " + Numbers.format(last) + ", beyond the period "
                    + Numbers.format(period.getAsDouble()) + " of Request.withRepeat");
        }
        double until =
                request.values(Option.UNTIL).mapToDouble(OptionValue::time).sum();
        if (period.isEmpty() && last > 0 && until > last + longestRow) {
            options.note("the run outlasts " + file.name() + ", whose last row holds from time " + Numbers.format(last)
                    + " on; to repeat the file, give Request.withRepeat(PERIOD)");
        }
        return period.isPresent() ? Schedule.repeat(period.getAsDouble(), column) : column;
    }
}
