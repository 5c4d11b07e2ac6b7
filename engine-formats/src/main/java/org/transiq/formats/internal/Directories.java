package org.transiq.formats.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A file's name outlasts a power cut only once its directory is on the disk. */
public final class Directories {
    private Directories() {}

    /** Waits until the disk has the name of a new or renamed file. */
    public static void syncName(Path file) {
        Path directory = file.toAbsolutePath().getParent();
        try (FileChannel channel = FileChannel.open(directory == null ? file : directory, StandardOpenOption.READ)) {
            channel.force(true);
        } catch (IOException ignored) {
            // Windows and some network file systems cannot do it, and the file itself is written.
        }
    }
}
