package org.transiq.formats.internal.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.transiq.core.CancelledException;

/** The unfinished files, which are removed when the JVM is told to stop. */
public final class Drafts {
    private static final Set<Path> OPEN = new HashSet<>();
    private static final Thread CLEANER = new Thread(Drafts::discardAll, "transiq-drafts");
    private static boolean hooked;
    private static boolean stopping;

    private Drafts() {}

    public static synchronized FileChannel create(Path draft) throws IOException {
        if (stopping) {
            throw new CancelledException();
        }
        if (!hooked) {
            try {
                Runtime.getRuntime().addShutdownHook(CLEANER);
            } catch (IllegalStateException alreadyStopping) {
                throw new CancelledException();
            }
            hooked = true;
        }
        FileChannel channel = FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        OPEN.add(draft);
        return channel;
    }

    public static synchronized void discard(Path draft) {
        OPEN.remove(draft);
        try {
            Files.deleteIfExists(draft);
        } catch (IOException ignored) {
            // A hidden leftover must not mask the failure that led here.
        }
    }

    private static synchronized void discardAll() {
        stopping = true;
        List.copyOf(OPEN).forEach(Drafts::discard);
    }
}
