package org.transiq.cli.internal.arguments;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.Times;
import org.transiq.formats.InputFile;
import org.transiq.formats.ModelFiles;
import org.transiq.formats.SheetOptions;
import org.transiq.formats.internal.question.MeasureReader;
import org.transiq.formats.internal.sheet.ClockTime;
import org.transiq.study.Analysis;
import org.transiq.study.Request;
import org.transiq.study.Study;
import org.transiq.study.internal.request.Option;
import org.transiq.study.internal.request.OptionValue;
import org.transiq.study.internal.request.Range;

/** Turns a command line into a request and a study, and reads the files that they name. */
public final class StudyReader {
    private final ParsedCommand line;
    private final Limits limits;
    private boolean hasReadFile;
    private boolean hasReadClock;

    public StudyReader(ParsedCommand line) {
        this.line = line;
        limits = line.limits();
    }

    Study study() {
        Study study = Option.applyAll(Study.of(request()), this::values);
        if (line.has(Option.ENCODING) && !hasReadFile) {
            throw new InputException(Option.ENCODING + " applies to input files, and this command reads none");
        }
        return study;
    }

    /** Returns the files of the model; none if it is built in. */
    public List<InputFile> modelFiles() {
        String model = line.operand(0).orElseThrow();
        if (ModelFiles.isModelFile(model)) {
            return ModelFiles.read(ParsedCommand.toPath(model), limits).stream()
                    .map(this::decoded)
                    .toList();
        }
        if (model.contains(".") || model.contains("/")) {
            throw new InputException("cannot tell what kind of model " + model
                    + " is; end its name with .sm, .pm, .prism, .tra, .mtx, .npz, .npy or .csv");
        }
        return List.of();
    }

    private Request request() {
        Analysis analysis = line.command().analysis();
        List<InputFile> files = modelFiles();
        Request request =
                files.isEmpty() ? Request.of(analysis, line.operand(0).orElseThrow()) : Request.of(analysis, files);
        request = line.operand(1).map(this::read).map(request::withPropertyFile).orElse(request);
        request = Option.applyAll(request, this::values).withMeasures(measures());
        request = analysis == Analysis.PASSAGE ? withPassage(request) : request;
        boolean clockIsSpent = hasReadClock && !line.has(Option.SCHEDULE);
        return request.withSheetOptions(
                clockIsSpent ? sheetOptions().withTimeUnit("").withTimeOrigin("") : sheetOptions());
    }

    private Request withPassage(Request request) {
        if (!line.has(Option.AT)
                || Stream.of(Option.WITHIN, Option.MEAN, Option.QUANTILE)
                                .filter(line::has)
                                .count()
                        != 1) {
            throw new InputException(
                    "passage needs " + Option.AT + " and " + Option.WITHIN + ", such as --at 0,20 --within 1,5;"
                            + " or in place of the durations, one of --mean and --quantile");
        }
        if (line.has(Option.QUANTILE)) {
            return request.withPassageQuantiles(
                    times(Option.AT),
                    Stream.of(line.text(Option.QUANTILE).orElseThrow().split(",", -1))
                            .mapToDouble(item -> new OptionValue(Option.QUANTILE.toString(), item).number())
                            .toArray());
        }
        return line.has(Option.MEAN)
                ? request.withPassageMeans(times(Option.AT))
                : request.withPassage(times(Option.AT), times(Option.WITHIN));
    }

    private Stream<OptionValue> values(Option option) {
        boolean listed = option == Option.AT || option == Option.WITHIN;
        return line.all(option).stream()
                .filter(text -> !listed)
                .map(text -> new OptionValue(option.toString(), offClock(option, text), this::read));
    }

    /** Turns a clock time into the model's time, for an option that takes an instant or a duration. */
    private String offClock(Option option, String text) {
        boolean instant = option == Option.UNTIL || option == Option.AT;
        Optional<ClockTime> clock =
                instant || option == Option.EVERY || option == Option.REPEAT || option == Option.WITHIN
                        ? Optional.of(text.strip())
                                .filter(given -> Numbers.parse(given).isEmpty())
                                .flatMap(ClockTime::parse)
                        : Optional.empty();
        hasReadClock |= clock.isPresent();
        try {
            return clock.map(time -> instant ? time.asInstant(sheetOptions()) : time.asDuration(sheetOptions()))
                    .map(Numbers::format)
                    .orElse(text);
        } catch (InputException e) {
            throw new InputException(option + ": " + e.getMessage(), e);
        }
    }

    public SheetOptions sheetOptions() {
        return new SheetOptions(
                line.text(Option.DECIMAL_MARK).orElse(""),
                line.text(Option.TIME_UNIT).orElse(""),
                line.text(Option.TIME_ORIGIN).orElse(""));
    }

    private List<String> measures() {
        return line.all(Option.MEASURE).stream()
                .flatMap(list -> MeasureReader.split(list).stream())
                .toList();
    }

    /** Reads a list of times and ranges, in any order. */
    private Times times(Option option) {
        String list = line.text(option).orElseThrow();
        return Times.of(Stream.of(list.split(",", -1))
                .flatMapToDouble(item -> DoubleStream.of(expand(option, item)))
                .sorted()
                .distinct()
                .toArray());
    }

    /** Returns a time, or the times of a range. */
    private double[] expand(Option option, String item) {
        // 0:10:50 is a range, and 08:30 a clock time.
        if (!item.contains(":")
                || (item.indexOf(':') == item.lastIndexOf(':')
                        && ClockTime.parse(item.strip()).isPresent())) {
            return new double[] {new OptionValue(option.toString(), offClock(option, item)).time()};
        }
        Range range;
        try {
            range = Range.parse(item, field -> new BigDecimal(new OptionValue("a range", field).time()));
        } catch (InputException e) {
            throw new InputException(option + " " + item + ": " + e.getMessage(), e);
        }
        limits.require(Limits.Kind.ROWS, range.size(), option.toString());
        Limits.requireMemory(100 * range.size(), option.toString());
        return range.times().toArray();
    }

    public InputFile read(String name) {
        return decoded(InputFile.read(ParsedCommand.toPath(name), limits));
    }

    private InputFile decoded(InputFile file) {
        hasReadFile = true;
        boolean binary = file.name().toLowerCase(Locale.ROOT).matches(".*\\.(np[yz]|xls[xm])");
        return line.text(Option.ENCODING)
                .filter(encoding -> !binary)
                .map(file::withEncoding)
                .orElse(file);
    }
}
