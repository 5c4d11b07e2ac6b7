package org.transiq.spark.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.transiq.study.Outcome;
import org.transiq.study.PointSolver;
import org.transiq.study.internal.store.ManifestJson;

/** The consecutive points of one task: read from the directory where it has them, and else solved and saved. */
public final class TaskPoints implements Iterator<PointRecord> {
    /** Shared file systems cannot append, and suffer from many small files, so points are saved in chunks. */
    private static final long CHUNK_NANOS = TimeUnit.SECONDS.toNanos(10);

    private static final int CHUNK_BYTES = 1 << 22;

    private final PointSolver solver;
    private final @Nullable SharedDirectory directory;
    private final long end;
    private final Queue<SharedDirectory.Chunk> unread = new ArrayDeque<>();
    private final Map<Long, Outcome> stored = new HashMap<>();
    private final ByteArrayOutputStream unsaved = new ByteArrayOutputStream();
    private long firstUnsaved;
    private long savedAt = System.nanoTime();
    private long next;

    public TaskPoints(ExecutorStudy study, long first, long end) throws IOException {
        this.end = end;
        next = first;
        firstUnsaved = first;
        solver = study.newSolver();
        directory = study.directory().orElse(null);
        if (directory != null) {
            unread.addAll(directory.chunks(first, end));
        }
    }

    @Override
    public boolean hasNext() {
        return next < end;
    }

    @Override
    public PointRecord next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        try {
            return directory == null ? new PointRecord(solver.solve(next++), false) : nextKeptIn(directory);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private PointRecord nextKeptIn(SharedDirectory shared) throws IOException {
        long point = next++;
        while (!unread.isEmpty() && unread.element().first() <= point) {
            shared.read(unread.remove()).stream()
                    .filter(outcome -> outcome.point() >= point && outcome.point() < end && outcome.isFinal())
                    .forEach(outcome -> stored.put(outcome.point(), outcome));
        }
        Outcome known = stored.remove(point);
        if (known == null && shared.isFrozen()) {
            return new PointRecord(ManifestJson.notAdded(point), false);
        }
        PointRecord finished =
                known != null ? new PointRecord(known, true) : new PointRecord(solver.solve(point), false);
        if (known == null) {
            firstUnsaved = unsaved.size() == 0 ? point : firstUnsaved;
            unsaved.writeBytes(finished.line());
        }
        if (unsaved.size() > 0
                && (next == end || unsaved.size() > CHUNK_BYTES || System.nanoTime() - savedAt > CHUNK_NANOS)) {
            shared.write(firstUnsaved, point, unsaved.toByteArray());
            unsaved.reset();
            savedAt = System.nanoTime();
        }
        return finished;
    }
}
