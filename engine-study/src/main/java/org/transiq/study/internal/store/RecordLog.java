package org.transiq.study.internal.store;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.transiq.core.Limits;
import org.transiq.core.Options;

/**
 * A file of records that only grows. A torn or damaged line is passed over, and of two records of one point the later
 * stands. Thread-safe. It uses no channel, as an interrupt would close that.
 */
final class RecordLog implements Closeable {
    private static final int PAGE = 1 << 14;
    private static final int FIRST_READ = 1 << 10;

    private final RandomAccessFile file;
    private final long points;
    /** For each point, in pages that are made when needed, the position of its record plus 1; 0 if there is none. */
    private final long[][] positions;

    private long pages;
    private long count;
    private long end;
    private boolean broken;

    RecordLog(Path path, long points) throws IOException {
        this.points = points;
        positions = new long[(int) (points / PAGE) + 1][];
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    /** Finds the intact records, and cuts off a last line that has no end. */
    synchronized void recover(Options options) throws IOException {
        byte[] buffer = new byte[1 << 16];
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int read = file.read(buffer); read > 0; read = file.read(buffer)) {
            options.checkCancelled();
            int start = 0;
            for (int feed = lineFeed(buffer, 0, read); feed >= 0; feed = lineFeed(buffer, start, read)) {
                line.write(buffer, start, feed - start);
                RecordLine.check(line.toByteArray()).ifPresent(intact -> index(intact.point(), end));
                end += line.size() + 1;
                line.reset();
                start = feed + 1;
            }
            Limits.requireMemory(4.0 * line.size(), "a record of the study directory");
            line.write(buffer, start, read - start);
        }
        file.setLength(end);
    }

    /** Returns the number of points that had a record when the file was opened. */
    synchronized long count() {
        return count;
    }

    /** Returns the line that a point had when the file was opened. */
    synchronized Optional<byte[]> read(long point) throws IOException {
        long[] page = positions[(int) (point / PAGE)];
        long position = page == null ? -1 : page[(int) (point % PAGE)] - 1;
        if (position < 0) {
            return Optional.empty();
        }
        file.seek(position);
        byte[] line = new byte[FIRST_READ];
        for (int length = 0; ; ) {
            int read = file.read(line, length, line.length - length);
            if (read < 0) {
                return Optional.empty();
            }
            int feed = lineFeed(line, length, length + read);
            if (feed >= 0) {
                return Optional.of(Arrays.copyOf(line, feed));
            }
            length += read;
            line = Arrays.copyOf(line, 2 * length);
        }
    }

    /** Drops a point that {@link #read} has found. */
    synchronized void forget(long point) {
        positions[(int) (point / PAGE)][(int) (point % PAGE)] = 0;
    }

    /** Hands a line to the operating system, after which the death of the process cannot lose it. */
    synchronized void append(byte[] line) throws IOException {
        if (broken) {
            file.setLength(end);
        }
        broken = true;
        file.seek(end);
        file.write(line);
        end += line.length;
        broken = false;
    }

    /** Waits until the disk has all lines. Appending goes on meanwhile. */
    void sync() throws IOException {
        file.getFD().sync();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void index(long point, long position) {
        if (point < points) {
            int page = (int) (point / PAGE);
            if (positions[page] == null) {
                Limits.requireMemory(1.5 * Long.BYTES * PAGE * (double) ++pages, "the index of the study directory");
                positions[page] = new long[PAGE];
            }
            count += positions[page][(int) (point % PAGE)] == 0 ? 1 : 0;
            positions[page][(int) (point % PAGE)] = position + 1;
        }
    }

    private static int lineFeed(byte[] bytes, int from, int to) {
        for (int i = from; i < to; i++) {
            if (bytes[i] == '\n') {
                return i;
            }
        }
        return -1;
    }
}
