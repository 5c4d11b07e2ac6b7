package org.transiq.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.file.Unpacking;
import org.transiq.formats.internal.matrix.ArrayFiles;
import org.transiq.formats.internal.matrix.ExplicitFiles;
import org.transiq.formats.internal.matrix.ExplicitModel;
import org.transiq.formats.internal.matrix.MatrixMarketReader;
import org.transiq.formats.prism.PrismModel;
import org.transiq.sparse.family.ModelFamily;

/**
 * Reads a model from files: the PRISM language, PRISM's explicit files, or a matrix in Matrix Market's, NumPy's or
 * SciPy's format or as CSV. Thread-safe.
 */
public final class ModelFiles {
    private static final List<String> EXTENSIONS =
            List.of("sm", "pm", "prism", "nm", "tra", "mtx", "mm", "npz", "npy", "csv");

    private ModelFiles() {}

    /** Tells whether a name has the extension of a model file, perhaps before {@code .gz}. */
    public static boolean isModelFile(String name) {
        return EXTENSIONS.contains(TextFile.extension(Unpacking.plainName(name)));
    }

    /** Reads a model file and, after it, the companions that lie beside it. */
    public static List<InputFile> read(Path file, Limits limits) {
        List<InputFile> files = new ArrayList<>(List.of(InputFile.read(file, limits)));
        if (TextFile.extension(files.get(0).name()).equals("tra")) {
            double held = files.get(0).content().length;
            for (Path companion : ExplicitFiles.companions(file)) {
                held += (double) companion.toFile().length();
                Limits.requireMemory(1.5 * held, file + " with its companions");
                files.add(InputFile.read(companion, limits));
            }
        }
        return List.copyOf(files);
    }

    /** Returns the model in the files that {@link #read} gave, or throws an error that names file and line. */
    public static ModelFamily parse(List<InputFile> files, Options options) {
        if (files.isEmpty()) {
            throw new InputException("a model needs at least one file");
        }
        List<TextFile> texts =
                files.stream().map(each -> TextFile.of(each, options.limits())).toList();
        TextFile file = texts.get(0);
        return switch (TextFile.extension(file.name())) {
            case "sm", "pm", "prism", "nm" ->
                PrismModel.parse(file.name(), files.get(0).text(), options);
            case "tra" -> new ExplicitModel(ExplicitFiles.read(texts, options));
            case "mtx", "mm" -> new ExplicitModel(MatrixMarketReader.read(file, options));
            case "npz" -> new ExplicitModel(ArrayFiles.sparse(file, options));
            case "npy" -> new ExplicitModel(ArrayFiles.dense(file, options));
            case "csv" -> new ExplicitModel(ArrayFiles.sheet(file, options));
            default -> throw file.error("a model file's name must end with ." + String.join(", .", EXTENSIONS));
        };
    }
}
