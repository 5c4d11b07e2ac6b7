package org.transiq.formats.internal.file;

import java.io.Reader;
import java.util.Locale;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.formats.InputFile;

/** A file that is being read as text, and the errors that name it. */
@SuppressWarnings("ArrayRecordComponent")
public record TextFile(String name, byte[] content) {
    public static TextFile of(InputFile file) {
        return new TextFile(file.name(), file.content());
    }

    /** Holds a file to the caller's limits, as it may not have come through {@link InputFile#read}. */
    public static TextFile of(InputFile file, Limits limits) {
        limits.require(Limits.Kind.FILE_BYTES, file.content().length, file.name());
        return of(file);
    }

    public static String extension(String name) {
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    public boolean isZip() {
        return content.length > 3 && content[0] == 'P' && content[1] == 'K' && content[2] == 3 && content[3] == 4;
    }

    /** Streams the text as {@link InputFile#text} gives it. */
    public Reader reader() {
        return new TextReader(this);
    }

    /** Names a line; with 0, a file that has none. */
    public String place(long line) {
        return line > 0 ? name + ":" + line : name;
    }

    public InputException error(long line, String problem) {
        return new InputException(place(line) + ": " + problem);
    }

    public InputException error(String problem) {
        return new InputException(name + ": " + problem);
    }
}
