package org.transiq.study.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.formats.internal.FileErrors;

/** The sole right to use a study directory, which the operating system takes back when the process ends. */
public final class DirectoryLock implements AutoCloseable {
    static final String FILE = "study.lock";

    /** Closing any channel to a file drops the process's lock on it, so this process must never open it twice. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path key;
    private final FileChannel channel;

    private DirectoryLock(Path key, FileChannel channel) {
        this.key = key;
        this.channel = channel;
    }

    /** Creates the directory if need be and locks it, or throws {@link InputException} if it cannot be had. */
    public static DirectoryLock acquire(Path directory) {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new InputException(directory + " is a file, but Study.run needs a directory");
        }
        try {
            Path key = Files.createDirectories(directory).toRealPath();
            DirectoryLock lock = HELD.add(key) ? lock(key) : null;
            if (lock == null) {
                throw new InputException(
                        directory + " is in use by another run; wait for it to end, or choose another directory");
            }
            return lock;
        } catch (IOException e) {
            throw new InputException("cannot use " + directory + " as a study directory: " + FileErrors.reason(e), e);
        }
    }

    private static @Nullable DirectoryLock lock(Path key) throws IOException {
        FileChannel channel = null;
        boolean locked = false;
        try {
            channel = FileChannel.open(key.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locked = channel.tryLock() != null;
            return locked ? new DirectoryLock(key, channel) : null;
        } finally {
            if (!locked) {
                release(key, channel);
            }
        }
    }

    @Override
    public void close() {
        try {
            release(key, channel);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void release(Path key, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(key);
        }
    }
}
