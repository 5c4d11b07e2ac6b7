package org.transiq.study.internal.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.transiq.core.InputException;
import org.transiq.core.Limits;
import org.transiq.core.Options;
import org.transiq.formats.AtomicFile;
import org.transiq.formats.internal.Directories;
import org.transiq.formats.internal.FileErrors;
import org.transiq.study.Outcome;
import org.transiq.study.StudyPlan;

/** The finished points of one study on a local file system, locked while it is open. */
public final class StudyDirectory implements PointStore, AutoCloseable {
    public static final String POINTS = "points.log";

    private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(2);

    private final Path directory;
    private final DirectoryLock lock;
    private final List<Path> created;
    private final RecordLog log;
    private final boolean frozen;
    private final AtomicLong rejected = new AtomicLong();
    private long synced = System.nanoTime();
    private boolean abandoned;

    private StudyDirectory(Path directory, DirectoryLock lock, StudyPlan plan, Options options) throws IOException {
        this.directory = directory;
        this.lock = lock;
        Path recorded = directory.resolve(Manifest.FILE);
        boolean begun = Files.exists(recorded);
        Optional<String> earlierReading = Optional.empty();
        if (begun) {
            Limits.requireMemory(8.0 * Files.size(recorded), recorded.toString());
            earlierReading = ManifestJson.requireSame(plan, Files.readAllBytes(recorded), directory.toString());
        }
        earlierReading.ifPresent(options::note);
        frozen = earlierReading.isPresent();
        created = begun ? List.of() : begin(directory, plan);
        log = new RecordLog(directory.resolve(POINTS), plan.size());
        Directories.syncName(recorded);
        Directories.syncName(directory);
        try {
            log.recover(options);
        } catch (IOException | RuntimeException e) {
            log.close();
            throw e;
        }
    }

    public static StudyDirectory open(Path directory, StudyPlan plan, Options options) {
        DirectoryLock lock = DirectoryLock.acquire(directory);
        boolean opened = false;
        try {
            StudyDirectory store = new StudyDirectory(directory, lock, plan, options);
            opened = true;
            return store;
        } catch (IOException e) {
            throw failure(directory, e);
        } finally {
            if (!opened) {
                lock.close();
            }
        }
    }

    @Override
    public long finished() {
        return log.count();
    }

    @Override
    public long rejected() {
        return rejected.get();
    }

    @Override
    public Optional<Outcome> load(long point) {
        try {
            Optional<byte[]> line = log.read(point);
            Optional<Outcome> outcome = line.flatMap(RecordLine::decode).filter(Outcome::isFinal);
            if (line.isPresent() && outcome.isEmpty()) {
                log.forget(point);
                rejected.incrementAndGet();
            }
            return frozen && outcome.isEmpty() ? Optional.of(ManifestJson.notAdded(point)) : outcome;
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    @Override
    public void save(Outcome outcome) {
        try {
            log.append(RecordLine.encode(outcome));
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    @Override
    public void flush() {
        if (System.nanoTime() - synced > SYNC_NANOS) {
            try {
                log.sync();
            } catch (IOException e) {
                throw failure(directory, e);
            }
            synced = System.nanoTime();
        }
    }

    @Override
    public void abandon() {
        abandoned = true;
    }

    @Override
    public void close() {
        try (lock) {
            try (log) {
                log.sync();
            }
            if (abandoned) {
                for (Path file : created) {
                    Files.deleteIfExists(file);
                }
            }
        } catch (IOException e) {
            throw failure(directory, e);
        }
    }

    /** Writes the inputs and the manifest. Returns the new files, in an order that is safe to delete in. */
    private static List<Path> begin(Path directory, StudyPlan plan) throws IOException {
        if (Files.exists(directory.resolve(POINTS))) {
            throw new InputException(directory + " holds " + POINTS + " but no " + Manifest.FILE
                    + " to say of which study; choose another directory");
        }
        List<Path> created = new ArrayList<>();
        for (Map.Entry<String, byte[]> entry : plan.files().entrySet()) {
            Path file = directory.resolve(entry.getKey());
            Files.createDirectories(file.toAbsolutePath().getParent());
            write(file, entry.getValue());
            created.add(file);
        }
        created.add(directory.resolve(POINTS));
        Collections.reverse(created);
        return created;
    }

    private static void write(Path file, byte[] content) throws IOException {
        try (AtomicFile atomic = AtomicFile.open(file)) {
            atomic.stream().write(content);
            atomic.commit();
        }
    }

    private static UncheckedIOException failure(Path directory, IOException cause) {
        String message = "cannot keep the study in " + directory + ": " + FileErrors.reason(cause)
                + "; the finished points are safe, so put that right and run the command again";
        return new UncheckedIOException(message, cause);
    }
}
