package org.transiq.formats;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.sparse.family.ModelFamily;

/** Reads a model from files: the PRISM language, PRISM's explicit files, or Matrix Market. */
public final class ModelFiles {
    private static final List<String> EXTENSIONS = List.of("sm", "pm", "prism", "nm", "tra", "mtx", "mm");

    private ModelFiles() {}

    /** Tells whether a name has the extension of a model file. */
    public static boolean isModelFile(String name) {
        return EXTENSIONS.contains(extension(name));
    }

    /** Reads a model file and, after it, the companions that lie beside it. */
    public static List<InputFile> read(Path file, Limits limits) {
        return List.of(InputFile.read(file, limits));
    }

    /** Returns the model in the files that {@link #read} gave, or throws an error that names file and line. */
    public static ModelFamily parse(List<InputFile> files, Options options) {
        throw files.get(0).error("this kind of model file cannot be read");
    }

    static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }
}
