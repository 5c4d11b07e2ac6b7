package org.transiq.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Method;
import org.transiq.core.Times;
import org.transiq.formats.InputFile;
import org.transiq.formats.ModelFiles;
import org.transiq.formats.SheetOptions;
import org.transiq.study.Analysis;
import org.transiq.study.Reduction;
import org.transiq.study.Request;
import org.transiq.study.Study;

/** Turns the words of a command into a request and a study, and reads the files that they name. */
final class RequestReader {
    private final Words words;
    private final Limits limits;
    private boolean hasReadFile;

    RequestReader(Words words) {
        this.words = words;
        limits = words.limits();
    }

    Study study() {
        Study study = Study.of(request());
        for (String range : words.all(Option.VARY)) {
            study = study.vary(range);
        }
        study = words.text(Option.POINTS).map(this::read).map(study::withPoints).orElse(study);
        if (words.has(Option.ENCODING) && !hasReadFile) {
            throw new InputException(Option.ENCODING + " applies to input files, and this command reads none");
        }
        return words.text(Option.REDUCE)
                .map(Reduction::parse)
                .map(study::withReduction)
                .orElse(study);
    }

    /** Returns the files of the model; none if it is built in. */
    List<InputFile> modelFiles() {
        String model = model();
        if (ModelFiles.isModelFile(model)) {
            return ModelFiles.read(Words.toPath(model), limits).stream()
                    .map(this::decoded)
                    .toList();
        }
        if (model.contains(".") || model.contains("/")) {
            throw new InputException("cannot tell what kind of model " + model
                    + " is; end its name with .sm, .pm, .prism, .tra or .mtx");
        }
        return List.of();
    }

    private String model() {
        return words.operand(0).orElseThrow();
    }

    private Request request() {
        Analysis analysis = words.command() == Command.EXPORT
                ? Analysis.INFO
                : Analysis.valueOf(words.command().name());
        List<InputFile> files = modelFiles();
        Request request = files.isEmpty() ? Request.of(analysis, model()) : Request.of(analysis, files);
        request =
                words.operand(1).map(this::read).map(request::withPropertyFile).orElse(request);
        for (Option option : Option.values()) {
            for (String value : words.all(option)) {
                request = with(request, option, value);
            }
        }
        request = request.withMeasures(measures()).withSheetOptions(sheetOptions());
        return analysis == Analysis.PASSAGE ? request.withPassage(times(Option.AT), times(Option.WITHIN)) : request;
    }

    private Request with(Request request, Option option, String value) {
        return switch (option) {
            case PARAMETER -> request.withParameters(value);
            case SCHEDULE -> request.withScheduleFile(read(value));
            case START -> withStart(request, value);
            case UNTIL -> request.withUntil(Words.toTime(option, value));
            case EVERY -> request.withEvery(Words.toPositive(option, value));
            case TARGET -> request.withTarget(value);
            case PROPERTY -> request.withProperty(value);
            case SEED -> request.withSeed(Words.toWhole(option, value));
            case RUNS -> request.withRuns(Words.toCount(option, value));
            case CYCLES -> request.withCycles(Words.toCount(option, value));
            case METHOD -> request.withMethod(Method.parse(value));
            case TOLERANCE -> request.withTolerance(Words.toPositive(option, value));
            case STEP -> request.withStep(Words.toPositive(option, value));
            default -> request;
        };
    }

    private Request withStart(Request request, String start) {
        if (start.equals("@")) {
            throw new InputException("--start @ needs a file, such as --start @saved.csv");
        }
        return start.startsWith("@") ? request.withStart(read(start.substring(1))) : request.withStart(start);
    }

    private SheetOptions sheetOptions() {
        return new SheetOptions(
                words.text(Option.DECIMAL_MARK).orElse(""),
                words.text(Option.TIME_UNIT).orElse(""),
                words.text(Option.TIME_ORIGIN).orElse(""));
    }

    private List<String> measures() {
        List<String> names = new ArrayList<>();
        for (String list : words.all(Option.MEASURE)) {
            for (String name : list.split(",", -1)) {
                names.add(name.strip());
            }
        }
        return names;
    }

    /** Reads a list of times and ranges, in any order. */
    private Times times(Option option) {
        String list = words.text(option)
                .orElseThrow(() -> new InputException(
                        "passage needs " + Option.AT + " and " + Option.WITHIN + ", such as --at 0,20 --within 1,5"));
        return Times.of(Stream.of(list.split(",", -1))
                .flatMapToDouble(item -> DoubleStream.of(expand(option, item)))
                .sorted()
                .distinct()
                .toArray());
    }

    private double[] expand(Option option, String item) {
        String[] parts = item.split(":", -1);
        if (parts.length != 3) {
            return new double[] {Words.toTime(option, item)};
        }
        double first = Words.toTime(option, parts[0]);
        double step = Words.toPositive(option, parts[1]);
        double last = Words.toTime(option, parts[2]);
        if (last < first) {
            throw new InputException(option + ": the range " + item + " runs backwards; write FIRST:STEP:LAST");
        }
        double count = (last - first) / step + 1;
        limits.require(Limits.Kind.ROWS, count, option.toString());
        Limits.requireMemory(100 * count, option.toString());
        return Times.range(first, step, last).toArray();
    }

    private InputFile read(String name) {
        return decoded(InputFile.read(Words.toPath(name), limits));
    }

    private InputFile decoded(InputFile file) {
        hasReadFile = true;
        return words.text(Option.ENCODING).map(file::withEncoding).orElse(file);
    }
}
