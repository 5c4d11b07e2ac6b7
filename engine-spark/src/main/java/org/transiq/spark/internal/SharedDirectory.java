package org.transiq.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.spark.util.SerializableConfiguration;
import org.transiq.core.InputException;
import org.transiq.core.Options;
import org.transiq.formats.internal.Directories;
import org.transiq.study.Outcome;
import org.transiq.study.StudyPlan;
import org.transiq.study.internal.store.DirectoryLock;
import org.transiq.study.internal.store.Manifest;
import org.transiq.study.internal.store.ManifestJson;
import org.transiq.study.internal.store.RecordLine;

/** A study directory on any of Hadoop's file systems. Each file in it appears whole or not at all. Thread-safe. */
public final class SharedDirectory implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final String CHUNKS = "points";
    private static final Pattern CHUNK_NAME = Pattern.compile("(\\d{1,18})-(\\d{1,18})-[\\w-]+\\.log");

    private final String name;
    private final Path root;
    private final SerializableConfiguration configuration;
    private volatile boolean frozen;

    /** A file with records of points from {@code first} on. */
    record Chunk(long first, Path file) {}

    /** Something to do in the directory. */
    public interface Action<T> {
        T perform() throws IOException;
    }

    public SharedDirectory(String name, Configuration hadoop) throws IOException {
        this.name = name;
        configuration = new SerializableConfiguration(hadoop);
        // Executors have other working directories.
        root = new Path(name).getFileSystem(hadoop).makeQualified(new Path(name));
    }

    /** Only local file systems have locks. Elsewhere a second run wastes work, but can only add equal records. */
    public <T> T whileLocked(Action<T> action) throws IOException {
        if (!isLocal()) {
            return action.perform();
        }
        DirectoryLock lock = DirectoryLock.acquire(java.nio.file.Path.of(root.toUri()));
        try (lock) {
            return action.perform();
        }
    }

    /** Tells whether the study has been begun here. Throws {@link InputException} if another one has. */
    public boolean holds(StudyPlan plan, Options options) throws IOException {
        Path manifest = new Path(root, Manifest.FILE);
        if (files().exists(manifest)) {
            Optional<String> earlierReading = ManifestJson.requireSame(plan, bytes(manifest), name);
            earlierReading.ifPresent(options::note);
            frozen = earlierReading.isPresent();
            return true;
        }
        if (files().exists(new Path(root, CHUNKS)) && !chunks(0, Long.MAX_VALUE).isEmpty()) {
            throw new InputException(name + " holds points but no " + Manifest.FILE
                    + " to say of which study; choose another directory");
        }
        return false;
    }

    /** Tells whether {@link #holds} has found that no point may be added. */
    boolean isFrozen() {
        return frozen;
    }

    public void begin(StudyPlan plan) throws IOException {
        for (Map.Entry<String, byte[]> file : plan.files().entrySet()) {
            publish(new Path(root, file.getKey()), file.getValue());
        }
    }

    /** Returns the files that may hold points from {@code first} to before {@code end}, in order. */
    List<Chunk> chunks(long first, long end) throws IOException {
        Path folder = new Path(root, CHUNKS);
        if (!files().exists(folder)) {
            return List.of();
        }
        List<Chunk> chunks = new ArrayList<>();
        for (FileStatus file : files().listStatus(folder)) {
            Matcher range = CHUNK_NAME.matcher(file.getPath().getName());
            if (range.matches() && Long.parseLong(range.group(1)) < end && Long.parseLong(range.group(2)) >= first) {
                chunks.add(new Chunk(Long.parseLong(range.group(1)), file.getPath()));
            }
        }
        chunks.sort(Comparator.comparingLong(Chunk::first));
        return chunks;
    }

    /** Returns the intact records. */
    List<Outcome> read(Chunk chunk) throws IOException {
        byte[] bytes = bytes(chunk.file());
        List<Outcome> outcomes = new ArrayList<>();
        int start = 0;
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == '\n') {
                RecordLine.decode(Arrays.copyOfRange(bytes, start, i)).ifPresent(outcomes::add);
                start = i + 1;
            }
        }
        return outcomes;
    }

    /** Saves records of points from {@code first} to {@code last}, under a name that no other attempt can have. */
    void write(long first, long last, byte[] lines) throws IOException {
        if (!files().exists(new Path(root, Manifest.FILE))) {
            throw new IOException("an executor cannot see " + root + "; put it on a file system that all share");
        }
        publish(new Path(new Path(root, CHUNKS), first + "-" + last + "-" + UUID.randomUUID() + ".log"), lines);
    }

    private void publish(Path file, byte[] content) throws IOException {
        Path draft = new Path(root, "." + UUID.randomUUID() + ".tmp");
        try {
            try (FSDataOutputStream out = files().create(draft)) {
                out.write(content);
                if (out.hasCapability(StreamCapabilities.HSYNC)) {
                    out.hsync();
                }
            }
            files().mkdirs(file.getParent());
            if (!files().rename(draft, file) && !files().exists(file)) {
                throw new IOException("cannot create " + file);
            }
            if (isLocal()) {
                Directories.syncName(java.nio.file.Path.of(file.toUri()));
            }
        } finally {
            files().delete(draft, false);
        }
    }

    private boolean isLocal() {
        return "file".equals(root.toUri().getScheme());
    }

    private byte[] bytes(Path file) throws IOException {
        try (InputStream in = files().open(file)) {
            return in.readAllBytes();
        }
    }

    /** Bypasses Hadoop's checksums, which would reject a whole file; a record's own loses only one point. */
    private FileSystem files() throws IOException {
        FileSystem files = root.getFileSystem(configuration.value());
        return files instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : files;
    }
}
