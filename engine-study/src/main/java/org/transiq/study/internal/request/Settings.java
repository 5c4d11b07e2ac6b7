package org.transiq.study.internal.request;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.transiq.core.Options;
import org.transiq.formats.InputFile;
import org.transiq.formats.ModelFiles;
import org.transiq.formats.SheetOptions;
import org.transiq.models.Catalogue;
import org.transiq.sparse.family.ModelFamily;
import org.transiq.study.Analysis;

/**
 * What a request holds, for the code that reads it.
 *
 * @param texts the values of options, by {@link Option#key}
 * @param files the files of options likewise, and those of the model under {@link #MODEL}
 */
public record Settings(
        Analysis analysis,
        String model,
        Map<String, String> parameters,
        Map<String, List<String>> texts,
        Map<String, List<InputFile>> files) {
    public static final String MODEL = "model";

    public List<String> texts(Option option) {
        return texts.getOrDefault(option.key(), List.of());
    }

    public Optional<String> text(Option option) {
        return texts(option).stream().findFirst();
    }

    public List<InputFile> files(Option option) {
        return files.getOrDefault(option.key(), List.of());
    }

    /** Returns the files of the model; none if it is built in. */
    public List<InputFile> modelFiles() {
        return files.getOrDefault(MODEL, List.of());
    }

    public ModelFamily family(Options options) {
        return modelFiles().isEmpty() ? Catalogue.get(model) : ModelFiles.parse(modelFiles(), options);
    }

    public SheetOptions sheetOptions() {
        return new SheetOptions(
                text(Option.DECIMAL_MARK).orElse(""),
                text(Option.TIME_UNIT).orElse(""),
                text(Option.TIME_ORIGIN).orElse(""));
    }

    Stream<OptionValue> values(Option option) {
        return texts(option).stream().map(text -> new OptionValue(option.javaName(), text));
    }

    /** Returns the start if it is a state, such as {@code level=41}. */
    Optional<String> startState() {
        return text(Option.START).filter(start -> start.contains("="));
    }
}
