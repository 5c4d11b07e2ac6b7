package org.transiq.formats.internal.file;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;

/** Unpacks compressed files within the limit on a file's size. */
public final class Unpacking {
    private static final int CHUNK = 1 << 16;
    private static final double LARGEST = Integer.MAX_VALUE - 2.0 * CHUNK;

    private Unpacking() {}

    /** Returns a name without its {@code .gz}. */
    public static String plainName(String name) {
        return TextFile.extension(name).equals("gz") ? name.substring(0, name.length() - ".gz".length()) : name;
    }

    public static byte[] gunzip(String name, byte[] content, Limits limits) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(content), CHUNK)) {
            return read(in, name, 0, limits);
        } catch (IOException e) {
            throw new InputException(name + " is no whole gzip file: " + e.getMessage(), e);
        }
    }

    /**
     * Returns the wanted members of a zip archive. It unpacks all, as the sizes that an archive states need not be
     * true.
     */
    public static Map<String, byte[]> unzip(TextFile file, Predicate<String> wanted, Limits limits) throws IOException {
        Map<String, byte[]> members = new HashMap<>();
        double total = 0;
        try (ZipFile zip = ZipFile.builder().setByteArray(file.content()).get()) {
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                    byte[] member = read(in, file.name(), total, limits);
                    if (in.getChecksum().getValue() != entry.getCrc()) {
                        throw new IOException("a member is damaged");
                    }
                    total += member.length;
                    if (wanted.test(entry.getName())) {
                        members.put(entry.getName(), member);
                    }
                }
            }
        }
        return members;
    }

    /** Refuses a file of which so many bytes have been unpacked. */
    public static void requireRoom(String name, double size, Limits limits) {
        limits.require(Limits.Kind.FILE_BYTES, size, name + ", unpacked so far,");
        Limits.requireMemory(4 * size, name + ", unpacked so far,");
        if (size > LARGEST) {
            throw new LimitException(name + " must be below 2 GiB when it is unpacked");
        }
    }

    private static byte[] read(InputStream in, String name, double before, Limits limits) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK];
        for (int count; (count = in.readNBytes(chunk, 0, CHUNK)) > 0; ) {
            requireRoom(name, before + out.size() + count, limits);
            out.write(chunk, 0, count);
        }
        return out.toByteArray();
    }
}
