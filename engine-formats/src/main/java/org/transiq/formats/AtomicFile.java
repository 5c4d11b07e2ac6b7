package org.transiq.formats;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.formats.internal.Directories;
import org.transiq.formats.internal.FileErrors;
import org.transiq.formats.internal.file.Drafts;

/**
 * A file that appears whole or not at all. It is written under a temporary name, which {@link #commit} changes to
 * the real one; after a failure or Ctrl-C, the temporary file is removed and an older file stays as it was. Devices,
 * pipes and open streams such as {@code /dev/stdout} are written directly. Not thread-safe.
 */
public final class AtomicFile implements Closeable {
    private static final int BUFFER = 1 << 16;
    private static final int MOST_LINKS = 40;
    private static final Pattern DESCRIPTORS = Pattern.compile("/dev/fd|/proc/[^/]+(/task/\\d+)?/fd");
    private static final FileOutputStream STANDARD_OUTPUT = new FileOutputStream(FileDescriptor.out);

    private final Path target;
    private final @Nullable Path draft;
    private final FileChannel channel;
    private final OutputStream stream;
    private final Writer writer;

    /** Writes a file's text. */
    @FunctionalInterface
    public interface Content {
        /** Writes all of it. */
        void writeTo(Writer out) throws IOException;
    }

    private AtomicFile(Path target, @Nullable Path draft, FileChannel channel) {
        this.target = target;
        this.draft = draft;
        this.channel = channel;
        stream = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER);
        writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
    }

    /** Throws {@link InputException} if the file could not be written. Call it before long work; it leaves nothing. */
    public static void requireWritable(Path file) {
        if (!isDevice(file)) {
            open(file).close();
        }
    }

    /** Writes a file in UTF-8. A bad destination is an {@link InputException}; an I/O error names the file. */
    public static void write(Path file, Content content) throws IOException {
        try (AtomicFile atomic = open(file)) {
            content.writeTo(atomic.writer());
            atomic.commit();
        } catch (IOException e) {
            throw new IOException("cannot write " + file + ": " + FileErrors.reason(e), e);
        }
    }

    /** Begins a file, or throws {@link InputException} if the destination is no good. */
    public static AtomicFile open(Path file) {
        try {
            if (openStream(file).filter(number -> number.equals("1")).isPresent()) {
                // Opened anew, it would not share its position with the output that comes before and after.
                return new AtomicFile(file, null, STANDARD_OUTPUT.getChannel());
            }
            if (isDevice(file)) {
                return new AtomicFile(
                        file, null, FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.APPEND));
            }
            Path target = destination(file);
            Path draft = target.resolveSibling(
                    ".transiq-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
            return new AtomicFile(target, draft, Drafts.create(draft));
        } catch (IOException e) {
            throw new InputException("cannot write " + file + ": " + FileErrors.reason(e), e);
        }
    }

    /** Returns the buffered stream for bytes. Use either it or the writer, and do not close it. */
    public OutputStream stream() {
        return stream;
    }

    /** Returns the buffered writer for UTF-8 text. Do not close it. */
    public Writer writer() {
        return writer;
    }

    /** Puts the finished file on the disk and gives it its name. */
    public void commit() throws IOException {
        writer.flush();
        if (draft != null) {
            channel.force(false);
            channel.close();
            PosixFileAttributeView older = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (older != null && Files.exists(target)) {
                Files.setPosixFilePermissions(draft, older.readAttributes().permissions());
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            Directories.syncName(target);
        }
    }

    /** Discards the file unless it was committed. */
    @Override
    public void close() {
        try {
            if (!channel.equals(STANDARD_OUTPUT.getChannel())) {
                channel.close();
            }
        } catch (IOException ignored) {
            // Whatever was to be kept has been committed.
        }
        if (draft != null) {
            Drafts.discard(draft);
        }
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file)
                && !Files.isDirectory(file)
                && (!Files.isRegularFile(file) || openStream(file).isPresent());
    }

    /** Returns the descriptor that a name leads to. A regular file behind it is not ours to replace. */
    private static Optional<String> openStream(Path file) {
        Path name = file.toAbsolutePath();
        try {
            for (int links = 0; links < MOST_LINKS; links++) {
                Path directory = name.getParent();
                if (directory != null
                        && DESCRIPTORS
                                .matcher(directory.toRealPath().toString())
                                .matches()) {
                    return Optional.of(String.valueOf(name.getFileName()));
                }
                if (!Files.isSymbolicLink(name)) {
                    break;
                }
                name = name.resolveSibling(Files.readSymbolicLink(name));
            }
            return Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    private static Path destination(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; links < MOST_LINKS && Files.isSymbolicLink(target); links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path directory = target.getParent();
        if (directory == null || Files.isDirectory(target)) {
            throw new IOException("it is a directory; name a file in it");
        }
        if (!Files.isDirectory(directory)) {
            throw new IOException("there is no directory " + directory + "; create it first");
        }
        if (!Files.isWritable(directory) || (Files.exists(target) && !Files.isWritable(target))) {
            throw new IOException("no permission to write there");
        }
        return target;
    }
}
