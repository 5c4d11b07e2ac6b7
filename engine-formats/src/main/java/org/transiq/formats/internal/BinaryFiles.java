package org.transiq.formats.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.transiq.formats.AtomicFile;

/** Writes files of bytes as {@link AtomicFile#write} writes those of text. */
public final class BinaryFiles {
    private BinaryFiles() {}

    /** Writes all of a file's bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    public static void write(Path file, Content content) throws IOException {
        try (AtomicFile atomic = AtomicFile.open(file)) {
            content.writeTo(atomic.stream());
            atomic.commit();
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + FileErrors.reason(e), e);
        }
    }
}
