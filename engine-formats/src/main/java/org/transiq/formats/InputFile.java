package org.transiq.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Serializable;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.transiq.core.InputException;
import org.transiq.core.LimitException;
import org.transiq.core.Limits;
import org.transiq.core.Numbers;
import org.transiq.core.internal.Quotes;
import org.transiq.formats.internal.file.TextFile;
import org.transiq.formats.internal.file.Unpacking;

/**
 * A file's name and bytes, which can be sent to another machine. Thread-safe. The bytes are not copied, as they may
 * fill much of the heap, so nobody may change them.
 *
 * @param name what messages call the file; its extension tells the format
 * @param content the bytes, as they were saved
 */
@SuppressWarnings("ArrayRecordComponent")
public record InputFile(String name, byte[] content) implements Serializable {
    private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 16;

    /** Returns a file with this text. */
    public static InputFile of(String name, String text) {
        return new InputFile(name, text.getBytes(StandardCharsets.UTF_8));
    }

    /**
     * Reads a file or a pipe. One whose name ends with {@code .gz} is unpacked, and loses that ending. Throws {@link
     * InputException} or, if it is too large, {@link LimitException}.
     */
    public static InputFile read(Path path, Limits limits) {
        InputFile file = readBytes(path, limits);
        String plain = Unpacking.plainName(file.name);
        return plain.equals(file.name) ? file : new InputFile(plain, Unpacking.gunzip(file.name, file.content, limits));
    }

    private static InputFile readBytes(Path path, Limits limits) {
        String name = path.toString();
        if (Files.isDirectory(path)) {
            throw new InputException(name + " is a directory; name a file in it");
        }
        try {
            if (Files.isRegularFile(path)) {
                requireRoom(name, Files.size(path), limits);
                return new InputFile(name, Files.readAllBytes(path));
            }
            return new InputFile(name, readPipe(path, limits));
        } catch (NoSuchFileException e) {
            throw new InputException(name + ": no such file", e);
        } catch (AccessDeniedException e) {
            throw new InputException(name + ": no permission to read the file", e);
        } catch (IOException e) {
            throw new InputException("cannot read " + name + ": " + e.getMessage(), e);
        }
    }

    /** Returns this file converted to UTF-8 from a named encoding, such as {@code windows-1251} or {@code GBK}. */
    public InputFile withEncoding(String encoding) {
        Charset charset;
        try {
            charset = Charset.forName(encoding);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "unknown encoding '" + Quotes.abridge(encoding) + "'; try UTF-8, UTF-16, windows-1252 or GBK", e);
        }
        Limits.requireMemory(6.0 * content.length, name);
        try {
            return of(
                    name, charset.newDecoder().decode(ByteBuffer.wrap(content)).toString());
        } catch (CharacterCodingException e) {
            throw new InputException(name + " is not in the encoding " + charset + "; name another, or none", e);
        }
    }

    /**
     * Returns the text, with {@code \n} for every kind of line end and a plain space for a non-breaking one. UTF-8,
     * UTF-16 and UTF-32 are recognised with or without a byte-order mark. Anything else is read as Windows-1252,
     * which keeps numbers and ASCII names right in other legacy code pages too.
     */
    public String text() {
        Limits.requireMemory(6.0 * content.length, name);
        StringWriter text = new StringWriter();
        try (Reader reader = TextFile.of(this).reader()) {
            reader.transferTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof InputFile file && name.equals(file.name) && Arrays.equals(content, file.content);
    }

    @Override
    public int hashCode() {
        return 31 * name.hashCode() + Arrays.hashCode(content);
    }

    @Override
    public String toString() {
        return name + " (" + content.length + " bytes)";
    }

    private static byte[] readPipe(Path path, Limits limits) throws IOException {
        try (InputStream in = Files.newInputStream(path)) {
            byte[] bytes = new byte[1 << 13];
            int length = 0;
            while (true) {
                int count = in.read(bytes, length, bytes.length - length);
                if (count < 0) {
                    return Arrays.copyOf(bytes, length);
                }
                length += count;
                requireRoom(path.toString(), length, limits);
                if (length == bytes.length) {
                    Limits.requireMemory(5.0 * length, path.toString());
                    bytes = Arrays.copyOf(bytes, (int) Math.min(2L * length, LONGEST_ARRAY));
                }
            }
        }
    }

    private static void requireRoom(String name, long bytes, Limits limits) {
        limits.require(Limits.Kind.FILE_BYTES, (double) bytes, name);
        if (bytes >= LONGEST_ARRAY) {
            throw new LimitException(
                    name + " has " + Numbers.bytes((double) bytes) + ", but a file must be below 2 GiB");
        }
        Limits.requireMemory(1.5 * (double) bytes, name);
    }
}
